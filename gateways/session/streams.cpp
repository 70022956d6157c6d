#include "gateways/session/streams.hpp"

#include <algorithm>
#include <utility>

#include "orders/base/words.hpp"

namespace venuesim {

Streams::Streams(std::string spill_folder) : spill_folder_(std::move(spill_folder)) { start_day(); }

void Streams::start_day() {
    yesterday_ = std::exchange(today_, std::make_unique<Day>(Day{Spill(spill_folder_)}));
    for (const Wire wire : feed_wires) today_->feeds.emplace_back(AccountSpec{.wire = wire}, today_->spill);
    if (yesterday_ == nullptr) return;
    for (const Stream& stream : yesterday_->accounts) today_->accounts.emplace_back(stream.spec, today_->spill);
}

Stream& Streams::operator[](AccountId id) {
    if (is_feed(id)) return today_->feeds[place_of_feed(id)];
    if (id > accounts()) throw InputError("an entry names an account that was never opened");
    return today_->accounts[id - 1];
}

std::optional<AccountId> Streams::find(const AccountSpec& spec) const {
    const auto found = by_port_.find(lowercase(spec.port_name()));
    return found != by_port_.end() ? std::optional(found->second) : std::nullopt;
}

AccountId Streams::add(AccountSpec spec) {
    const auto id = static_cast<AccountId>(accounts() + 1);
    by_port_[lowercase(spec.port_name())] = id;
    today_->accounts.emplace_back(std::move(spec), today_->spill);
    return id;
}

void Streams::reset_fix(Stream& stream) {
    stream.fix_sent = MessageLog(today_->spill);
    stream.next_inbound = 1;
}

void Streams::restore(const Entry& entry, const ProtocolList& protocols) {
    if (entry.kind == EntryKind::open) {
        add(parse_account_spec(entry.bytes));
        return;
    }
    Stream& stream = (*this)[entry.subject];
    const auto expect_at_least = [&](std::int64_t number) {
        stream.next_inbound = std::max(stream.next_inbound, static_cast<int>(number));
    };
    if (entry.kind == EntryKind::changed) stream.spec = parse_account_spec(entry.bytes);
    if (entry.kind == EntryKind::replies) stream.replies.append(entry.bytes);
    if (entry.kind == EntryKind::fix_reset) reset_fix(stream);
    if (entry.kind == EntryKind::fix_sent) {
        const auto progress = wire::read<FixProgress>(entry.bytes);
        expect_at_least(progress.next_inbound.amount());
        stream.fix_next_reply = progress.next_reply.value();
        stream.fix_sent.append(entry.bytes.substr(sizeof progress));
    }
    // An order's own number is journaled with it, so that a resend of it is known for one.
    const auto sequence_number_of = protocols.of(stream.spec.wire).sequence_number_of;
    if (entry.kind == EntryKind::messages && sequence_number_of != nullptr) {
        std::string_view blocks = entry.bytes;
        while (const auto message = wire::take_block(blocks)) expect_at_least(sequence_number_of(*message) + 1);
    }
}

}  // namespace venuesim

#include "gateways/session/connections.hpp"

#include <utility>

#include <fmt/core.h>

#include "orders/base/words.hpp"

namespace venuesim {
namespace {

/// This bounds the queue to the matching thread: each session can have this many reads in it, and no more.
constexpr int most_in_flight = 4;
/// A session that has closed leaves its reads there. So that they cannot pile up, new sessions wait behind this many.
constexpr std::int64_t most_in_flight_in_all = most_in_flight * net::Network::most_connections;

}  // namespace

ClientSession::ClientSession(Connections& connections, net::Link& connection, Wire wire)
    : link(connection),
      number(++connections.last_session_number),
      connections_(connections),
      wire_(wire),
      record_(connections.traffic.open(wire, connection.peer())) {
    connections.sessions[number] = this;
    log("connected");
}

void ClientSession::log(std::string_view text) const {
    connections_.notify(fmt::format("{} {}{}{}: {}", word(wire_), link.peer(), user_.empty() ? "" : " ", user_, text));
}

void ClientSession::log_refusal(std::string_view reason) {
    note_problem(fmt::format("login refused: {}", reason));
    note_goodbye("the login was refused");
    ending_is_fault_ = false;  // It has been noted just now.
}

void ClientSession::note_problem(std::string_view reason) {
    log(reason);
    record_->user = user_;
    record_->add_problem(reason);
}

void ClientSession::note_ending(std::string_view reason) {
    if (ending_.empty()) ending_is_fault_ = !reason.empty();
    note_goodbye(reason);
}

void ClientSession::note_goodbye(std::string_view reason) {
    if (ending_.empty()) ending_ = reason;
}

void ClientSession::trace(bool is_from_client, std::string_view message) {
    block_.clear();
    wire::append_block(block_, message.substr(0, 0xFFFF));
    trace_blocks(is_from_client, block_);
}

void ClientSession::trace_blocks(bool are_from_client, std::string_view blocks) {
    if (record_->user.empty()) record_->user = user_;
    record_->trace(are_from_client, blocks);
    if (!connections_.logs_messages) return;
    while (const auto message = wire::take_block(blocks))
        log((are_from_client ? "in " : "out ") + connections_.describe(wire_, are_from_client, *message));
}

bool ClientSession::wants_input() const {
    if (stream_ == nullptr) return connections_.awaited_receipts < most_in_flight_in_all;
    const bool is_behind = !is_feed(account_) && stream_->replies.end().offset - cursor_.offset > most_unread;
    return in_flight_ < most_in_flight && !is_behind && !connections_.held.is_full(account_);
}

void ClientSession::attach(AccountId account, std::uint64_t first_reply, bool cancel_on_disconnect) {
    account_ = account;
    stream_ = &connections_.streams[account];
    cursor_ = stream_->replies.seek(first_reply);
    stream_->readers.push_back(this);
    record_->user = user_;
    record_->account = account;
    record_->is_connected = true;
    if (is_feed(account)) return;
    std::string entries;
    append_entry(entries, EntryKind::connect, account, cancel_on_disconnect ? "cancel" : "");
    submit(std::move(entries));
}

void ClientSession::detach() {
    if (stream_ == nullptr) return;
    std::erase(std::exchange(stream_, nullptr)->readers, this);
    record_->is_connected = false;
    if (is_feed(account_) || day_has_ended_) return;
    std::string entries;
    append_entry(entries, EntryKind::disconnect, account_);
    connections_.to_core(std::move(entries));
}

void ClientSession::submit(std::string entries) {
    append_entry(entries, EntryKind::receipt, number);
    ++in_flight_;
    ++connections_.awaited_receipts;
    connections_.to_core(std::move(entries));
}

void ClientSession::on_receipt() {
    --in_flight_;
    if (first_own_reply_ == 0 && stream_ != nullptr)
        first_own_reply_ = stream_->replies.end().number + connections_.held.count(account_);
    on_written();
}

void ClientSession::on_day_end() {
    if (stream_ == nullptr) return;
    // Its stream is about to go.
    if (std::exchange(day_has_ended_, true)) return drop("it has not read its session in a whole day");
    pump();
}

void ClientSession::on_written() {
    pump();
    link.resume();
}

void ClientSession::drop(std::string_view reason) {
    note_ending(reason);
    detach();
    link.close();
}

void ClientSession::on_close() {
    const std::string line = ending_.empty() ? "closed" : "closed: " + ending_;
    ending_is_fault_ ? note_problem(line) : log(line);
    detach();
    connections_.traffic.close(record_);
    connections_.sessions.erase(number);
}

std::optional<AccountId> Connections::account_for(const AccountSpec& spec) {
    if (const auto known = streams.find(spec)) return known;
    if (streams.accounts() >= Streams::most_accounts) return std::nullopt;
    const AccountId id = streams.add(spec);
    std::string entries;
    append_entry(entries, EntryKind::open, id, serialise(spec));
    to_core(std::move(entries));
    return id;
}

void Connections::deliver(std::string_view entries) {
    while (const auto entry = take_entry(entries)) take(*entry);
}

void Connections::take(const Entry& entry) {
    switch (entry.kind) {
        case EntryKind::replies:
            if (held.hold(entry.subject, streams[entry.subject].spec, entry.bytes)) return release_due();
            return publish(entry.subject, entry.bytes);
        case EntryKind::new_day: return start_day(entry.bytes);
        case EntryKind::unanswered:
            for (ClientSession* reader : streams[entry.subject].readers) reader->tell(entry.bytes);
            [[fallthrough]];
        case EntryKind::complaint: return note_complaint(entry.subject, entry.bytes);
        case EntryKind::gap: return packets_to_drop_.fill(entry.subject);
        case EntryKind::repeat: return packets_to_repeat_.fill(entry.subject);
        case EntryKind::delay:
            held.set_delay(std::string(entry.bytes.substr(sizeof(wire::U64))),
                           wire::read<wire::U64>(entry.bytes).amount());
            return release_due();
        case EntryKind::drop:
            for (const auto& readers = streams[entry.subject].readers; !readers.empty();) {
                readers.back()->drop("the operator disconnected it");
            }
            return;
        default: break;
    }
    if (entry.kind == EntryKind::receipt) --awaited_receipts;
    const auto session = sessions.find(entry.subject);
    if (session == sessions.end()) return;
    if (entry.kind == EntryKind::receipt) session->second->on_receipt();
    if (entry.kind == EntryKind::write) session->second->link.write(entry.bytes);
    if (entry.kind == EntryKind::hang_up) session->second->drop();
}

void Connections::publish(AccountId account, std::string_view blocks) {
    Stream& stream = streams[account];
    stream.replies.append(blocks);
    if (logs_messages && is_feed(account)) log_feed(stream.spec.wire, blocks);
    pump_readers(account);
    if (is_feed(account) && on_feed) on_feed();
}

void Connections::pump_readers(AccountId account) {
    const Stream& stream = streams[account];
    // Backward, because a reader may detach itself.
    for (std::size_t reader = stream.readers.size(); reader-- > 0;) stream.readers[reader]->pump();
}

void Connections::release_due() { release(net::Clock::now()); }

void Connections::release(net::Clock::time_point now) {
    const auto next = held.release(now, [this](AccountId account, std::string_view blocks) {
        publish(account, blocks);
        for (ClientSession* reader : streams[account].readers) reader->link.resume();
    });
    if (next) set_alarm(*next);
}

int Connections::copies_of_next_packet(AccountId feed) {
    std::uint32_t& to_drop = packets_to_drop_.at(place_of_feed(feed));
    std::uint32_t& left = to_drop > 0 ? to_drop : packets_to_repeat_.at(place_of_feed(feed));
    if (left == 0) return 1;
    --left;
    return &left == &to_drop ? 0 : 2;
}

void Connections::note_complaint(AccountId account, std::string_view reason) {
    const Stream& stream = streams[account];
    if (!stream.readers.empty()) return stream.readers.back()->note_problem(reason);
    notify(fmt::format("{} {}: {}", word(stream.spec.wire), stream.spec.user, reason));
    if (ConnectionRecord* record = traffic.latest_of(account)) record->add_problem(reason);
}

void Connections::start_day(std::string_view news) {
    release(net::Clock::time_point::max());  // They belong to the day that has ended.
    for (const auto& [number, session] : sessions) session->on_day_end();
    const std::size_t space = news.find(' ');
    session_name = news.substr(space + 1);
    streams.start_day();
    if (on_new_day) on_new_day(std::string(news.substr(0, space)));
    std::string entries;
    append_entry(entries, EntryKind::day_seen, 0);
    to_core(std::move(entries));
}

void Connections::log_feed(Wire feed, std::string_view blocks) const {
    while (const auto message = wire::take_block(blocks))
        notify(fmt::format("{}: out {}", word(feed), describe(feed, false, *message)));
}

void Connections::say_goodbye(bool for_good) {
    release(net::Clock::time_point::max());
    for (const auto& [number, session] : sessions) session->say_goodbye(for_good);
}

}  // namespace venuesim

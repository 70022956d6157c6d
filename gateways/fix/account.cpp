#include "gateways/fix/account.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "engine/commands/venue_view.hpp"
#include "gateways/fix/fix_account.hpp"
#include "gateways/fix/orders.hpp"
#include "orders/rulebook/series.hpp"

namespace venuesim::fix {

void FixAccount::on_message(std::string_view bytes) {
    message_.read(bytes);
    type_ = message_[msg_type];
    warning_.clear();
    if (type_ == "A") {
        note_logon();
    } else if (type_ == "3") {
        order_entry_.send(*this, bytes.substr(0, bytes.rfind(soh, bytes.size() - 2) + 1));
    } else if (type_ == "j") {
        // To answer it might start an exchange without end.
        complain(fmt::format("the client rejected message {}: {}", message_[ref_seq_num].substr(0, 16),
                             message_[text].substr(0, 200)));
    } else if (MarketData::takes(type_)) {
        market_data_.handle(message_);
    } else if (spec.drop_copy) {
        refuse_type("a drop copy takes no requests");
    } else {
        handle_request();
    }
    type_ = {};
}

void FixAccount::claim(Ticket& ticket) {
    reporter_.note_new(ticket.id);
    if (is_quoting()) {
        ticket.client_id = quoter_.entry_id(ticket.symbol);
    } else {
        adopt(ticket, order_tags(message_), message_);
    }
    ticket.mpid = mpid_of(message_);
}

void FixAccount::on_rejected(const Event& event, Events) {
    if (is_quoting()) return quoter_.on_rejected(event);
    const Grounds grounds = grounds_of_rejection(event, order_entry_.venue());
    if (is_mass_cancelling_) return complain("a mass cancel has left an order: " + grounds.text);
    was_refused_ = true;
    if (type_ != "D") return reporter_.reject_cancel(message_, event.id, CancelRejectReason::exchange_choice, grounds);
    note_id(0);
    reporter_.reject_order(message_, grounds);
}

void FixAccount::on_update(Ticket& ticket, const Update& update) {
    if (is_copied_by_owner(ticket)) return;
    const Event& event = update.event;
    if (event.kind == EventKind::replaced && is_quoting() && ticket.request.empty()) {
        ticket.client_id = quoter_.entry_id(ticket.symbol);
    }
    const bool is_pending = event.kind == EventKind::cancel_pending;
    const bool answers =
        update.answers_request && !is_mass_cancelling_ && !was_refused_ && (type_ == "F" || type_ == "G") &&
        (event.kind == EventKind::replaced || is_pending || (event.reason == Reason::user && ticket.open == 0));
    if (!answers) {
        return reporter_.report(ticket, update, {},
                                event.kind == EventKind::accepted ? std::string_view(warning_) : "");
    }
    // The order keeps its id until the request has taken effect.
    const std::string previous_id = ticket.client_id;
    if (is_pending || type_ == "F") {
        note_id(ticket.id);
    } else {
        adopt(ticket, replacement_, Message(replacement_));
    }
    const bool is_routed =
        std::ranges::any_of(dialect().reversals, [&](const Reversal& each) { return message_.has(each.from); });
    const std::string_view request_id = message_.has(cl_ord_id) ? message_[cl_ord_id] : previous_id;
    reporter_.report(ticket, update, {is_routed ? &message_ : nullptr, request_id, previous_id}, warning_);
}

void FixAccount::on_trade_changed(const Ticket& ticket, const TradeChange& change) {
    if (!is_copied_by_owner(ticket)) reporter_.report(ticket, change);
}

void FixAccount::on_system_event(char code) {
    if (dialect().dictionary.layout("h") == nullptr) return;
    order_entry_.send(*this, Builder("h").add(session_status, code == 'S' ? '2' : '3').bytes);
}

void FixAccount::start_day() {
    reporter_.start_day();
    boost::unordered::erase_if(ids_, [&](const auto& entry) {
        const Ticket* ticket = order_entry_.ticket(entry.second);
        return ticket == nullptr || ticket->client_id != entry.first;
    });
    ids_.rehash(0);
}

void FixAccount::archive(Archive& archive) {
    archive.section([&] {
        archive(ids_);
        reporter_.archive_orders(archive);
        archive(blocks_);
        reporter_.archive_count(archive);
        archive(quoter_, market_data_, default_self_trade_);
        reporter_.archive_rest(archive);
    });
}

bool FixAccount::is_copied_by_owner(const Ticket& ticket) const {
    return ticket.account != this && ticket.account != nullptr && ticket.account->spec.wire == Wire::fix;
}

std::string FixAccount::mpid_of(const Message& message) const {
    const std::string_view named = named_mpid(message, dialect());
    return named.empty() ? std::string(spec.default_mpid()) : std::string(named);
}

void FixAccount::note_logon() {
    default_self_trade_ = message_.letter(self_trade, '0');
    if (!reporter_.run.empty()) return;
    reporter_.run = message_[exec_id].substr(0, 16);
    for_each_sibling([&](const FixAccount& sibling) { blocks_.add(sibling.blocks_); });
}

bool FixAccount::lists_series() const { return rulebook_of(order_entry_.venue()).lists_series(); }

/// A quote keeps no tags, and nor does an order that has ended, so their reports follow the client's latest habit.
void FixAccount::note_spelling() {
    if (looks_like_series(message_[symbol])) {
        reporter_.uses_osi_names = true;
    } else if (message_.has(strike_price)) {
        reporter_.uses_osi_names = false;
    }
}

void FixAccount::handle_request() {
    note_spelling();
    const bool is_spoken = dialect().dictionary.layout(type_) != nullptr && (type_ != "q" || !is_fix42(spec));
    if (!is_spoken && (is_strict() || type_ == "q")) return refuse_type("unsupported message type");
    if (type_ == "D") return enter();
    if (auto request = dialect().read_mass_cancel(message_)) return mass_cancel(*request);
    if (type_ == "F" || type_ == "G") return amend();
    if (type_ == "H") return reporter_.report_status(message_, find(cl_ord_id));
    if (is_quoting()) return quoter_.handle(message_, is_strict());
    refuse_type("unsupported message type");
}

void FixAccount::refuse_type(std::string_view why) {
    complain(fmt::format("35={} is refused: {}", type_.substr(0, 8), why));
    Builder reply = reply_to(message_, "j", dialect());
    reply.add(ref_seq_num, message_[msg_seq_num]).add(ref_msg_type, type_.substr(0, 8));
    order_entry_.send(*this, reply.add(business_reject_reason, '3').add(text, why).bytes);
}

void FixAccount::refuse_order(const Grounds& grounds, std::optional<int> reason) {
    complain(grounds.text);
    note_id(0);
    reporter_.reject_order(message_, grounds, reason);
}

void FixAccount::refuse_cancel(OrderId order, CancelRejectReason reason, const Grounds& grounds) {
    complain(grounds.text);
    was_refused_ = true;
    reporter_.reject_cancel(message_, order, reason, grounds);
}

void FixAccount::note_id(OrderId order) {
    if (message_.has(cl_ord_id) && ids_.size() < most_ids) ids_[std::string(message_[cl_ord_id])] = order;
}

void FixAccount::adopt(Ticket& ticket, std::string tags, const Message& terms) {
    ticket.client_id = message_[cl_ord_id];
    note_id(ticket.id);
    ticket.request = std::move(tags);
    ticket.attributed = is_attributed(terms);
    ticket.marking = terms.letter(side) == '5'   ? Marking::short_sale
                     : terms.letter(side) == '6' ? Marking::short_exempt
                                                 : Marking::none;
}

std::unique_ptr<Account> make_account(OrderEntry& order_entry, AccountId id, AccountSpec spec) {
    return std::make_unique<FixAccount>(order_entry, id, std::move(spec));
}

}  // namespace venuesim::fix

#include "gateways/cboe/boe/account.hpp"

#include <limits>

#include <fmt/core.h>

#include "engine/commands/venue_view.hpp"
#include "gateways/cboe/boe/protocol.hpp"
#include "orders/base/dates.hpp"
#include "orders/base/words.hpp"
#include "text/timestamps.hpp"

namespace venuesim::boe {

void BoeAccount::on_message(std::string_view message) {
    kind_ = kind_in(message);
    request_ = decode(message);
    was_refused_ = false;
    if (const Objection objection = carry_out()) {
        order_entry_.complain(*this, fmt::format("{} refused: {}", request_.layout->name, objection.why));
        refuse(objection);
    }
    // CancelOrigOnReject
    if (kind_ != Kind::modify_order || !was_refused_ || request_.values.letter(Item::cancel_orig_on_reject) != 'Y')
        return;
    if (const Ticket* original = find_order(request_.values.text(Item::orig_cl_ord_id)))
        order_entry_.submit(*this, Cancel{original->id});
}

Objection BoeAccount::carry_out() {
    if (!request_.forbidden_bit.empty()) return {'A', request_.forbidden_bit};
    if (!rulebook_of(order_entry_.venue()).lists_series()) {
        const bool is_quote = kind_ == Kind::quote_update || kind_ == Kind::short_quote_update;
        return {is_quote                    ? 'F'
                : kind_ == Kind::reset_risk ? 'U'
                                            : 'Y',
                "this venue lists no options; serve with --venue cboe"};
    }
    switch (kind_) {
        case Kind::new_order: return enter_order();
        case Kind::modify_order: return modify_order();
        case Kind::cancel_order: return cancel_order();
        case Kind::purge_orders: return cancel_together();
        case Kind::reset_risk: return answer_reset_risk();
        default: return update_quotes();
    }
}

void BoeAccount::claim(Ticket& ticket) {
    ticket.mpid = request_.values.text(Item::clearing_firm);
    if (const QuoteOutcome* outcome = outcome_for(ticket.symbol, ticket.side)) {
        quotes_[{ticket.symbol, ticket.side}] = ticket.id;
        return note_quote_terms(ticket, *outcome);
    }
    ticket.client_id = request_.values.text(Item::cl_ord_id);
    ticket.request = encode(Kind::new_order, request_.values);
    ticket.attributed = request_.values.letter(Item::attributed_quote) == 'Y';
    orders_[ticket.client_id] = ticket.id;
}

void BoeAccount::on_rejected(const Event& event, Events /*later*/) {
    const char code = reason_code(event, order_entry_.venue(), firm);
    const bool names_an_order = kind_ == Kind::cancel_order && !request_.values.is_blank(Item::orig_cl_ord_id);
    if (QuoteOutcome* outcome = outcome_for(event.symbol, event.side)) {
        outcome->rejection = event;
        outcome->result = quote_result_for(event, code);
    } else if (!was_refused_ && (kind_ == Kind::new_order || kind_ == Kind::modify_order || names_an_order)) {
        refuse({code, explanation_of(event)});
    } else {
        warn("an order could not be cancelled: " + explanation_of(event));
    }
}

/// See stored_replies.hpp for its numbers.
void BoeAccount::send(std::string reply) {
    if (deferred_) return deferred_->push_back(std::move(reply));
    const bool is_sequenced = layout_of(kind_in(reply)).purpose == Purpose::sequenced_reply;
    if (is_sequenced) ++last_sequence_;
    set_sequence(reply, is_sequenced ? only_unit : 0, last_sequence_);
    order_entry_.send(*this, reply);
}

void BoeAccount::refuse(const Objection& objection) {
    was_refused_ = true;
    send(refusal_of(kind_, request_.values, objection, utc_of(order_entry_.now())));
}

void BoeAccount::warn(std::string_view text) {
    if (!text.empty()) order_entry_.complain(*this, fmt::format("{}: {}", request_.layout->name, text));
}

std::string BoeAccount::explanation_of(const Event& event) const {
    const std::optional<Explanation> explanation = order_entry_.venue().explain(event);
    return explanation ? explanation->why : std::string(word(event.reason));
}

Nanos BoeAccount::utc_of(Nanos time) const {
    const Nanos local = order_entry_.ended_date().value_or(order_entry_.venue().date()) * whole_day + time;
    const Nanos about_then = local + 5 * hour;
    return local - (new_york_local(about_then) - about_then);
}

Ticket* BoeAccount::own_ticket(OrderId order) {
    Ticket* ticket = order_entry_.ticket(order);
    return ticket != nullptr && ticket->account == this ? ticket : nullptr;
}

/// A blank ClearingFirm becomes the account's own.
Objection BoeAccount::check_efid(char code) {
    const std::string why = spec.objection_to_mpid(request_.values.text(Item::clearing_firm));
    if (!why.empty()) return {code, "ClearingFirm: " + why};
    if (request_.values.is_blank(Item::clearing_firm)) request_.values.set(Item::clearing_firm, spec.default_mpid());
    return {};
}

/// A session that is new takes on the lockouts of its firm's others.
void BoeAccount::on_system_event(char /*code*/) {
    for (const auto& account : order_entry_.accounts()) {
        const auto* other = account->firm == firm ? dynamic_cast<const BoeAccount*>(account.get()) : nullptr;
        if (other == nullptr) continue;
        if (other != this) locked_groups_ = other->locked_groups_;
        return;
    }
}

void BoeAccount::start_day() {
    last_sequence_ = 0;
    first_matches_.clear();
    locked_groups_.clear();
}

void BoeAccount::archive(Archive& archive) {
    archive.record(last_sequence_, orders_, quotes_, locked_groups_, first_matches_);
    Archive::require_within(last_sequence_, 0, std::numeric_limits<std::uint32_t>::max(), "a reply has no number");
}

void BoeAccount::skip_reply_ids(std::uint64_t next_number) {
    last_sequence_ = static_cast<std::int64_t>(next_number) - 1;
}

bool BoeAccount::can_own(const Ticket& ticket) const {
    return is_well_formed(ticket.request) && kind_in(ticket.request) == Kind::new_order;
}

bool is_well_formed(std::string_view message) {
    const Decoded decoded = decode(message);
    return decoded.fault.empty() && decoded.layout->purpose == Purpose::request;
}

std::unique_ptr<Account> make_account(OrderEntry& order_entry, AccountId id, AccountSpec spec) {
    return std::make_unique<BoeAccount>(order_entry, id, std::move(spec));
}

}  // namespace venuesim::boe

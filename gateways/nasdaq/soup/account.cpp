#include "gateways/nasdaq/soup/account.hpp"

#include <algorithm>

#include "engine/commands/venue_view.hpp"
#include "gateways/nasdaq/describe.hpp"
#include "gateways/session/order_entry.hpp"
#include "orders/base/words.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/rulebook/sentences.hpp"

namespace venuesim::ouch {

void SoupAccount::send_bytes(std::string_view message, std::string_view tail) {
    order_entry_.send(*this, message, tail);
}

void SoupAccount::start_day() {
    boost::unordered::erase_if(ids_, [](const auto& entry) { return entry.second == 0; });
    ids_.rehash(0);
    first_matches_.clear();
}

Ticket* SoupAccount::find(std::string_view client_id) {
    const auto found = ids_.find(client_id);
    return found != ids_.end() ? order_entry_.ticket(found->second) : nullptr;
}

void SoupAccount::bind(Ticket& ticket, std::string_view client_id) {
    ticket.client_id = client_id;
    ids_[ticket.client_id] = ticket.id;
}

void SoupAccount::release(const Ticket& ticket, bool is_token) {
    if (!refused_a_cancel_.empty()) refused_a_cancel_.erase(ticket.id);
    if (is_token) {
        ids_[ticket.client_id] = 0;
    } else {
        ids_.erase(ticket.client_id);
    }
}

void SoupAccount::use_up(std::string_view token) {
    if (ids_.size() < most_ids) ids_.emplace(token, 0);
}

std::vector<OrderId> SoupAccount::open_order_ids() const {
    std::vector<OrderId> open;
    for (const auto& [client_id, order] : ids_) {
        if (order != 0) open.push_back(order);
    }
    std::ranges::sort(open);
    return open;
}

void SoupAccount::ignore(std::string_view why) {
    order_entry_.leave_unanswered(*this,
                                  std::string(request_name(spec.wire, message_)).append(" ignored: ").append(why));
}

void SoupAccount::note_refusal(const RejectCode& code) {
    if (code.why.empty()) return;
    order_entry_.complain(*this, std::string(request_name(spec.wire, message_)).append(" refused: ").append(code.why));
}

void SoupAccount::ignore_used_token(std::string_view token) {
    ignore("the token " + quoted(token) + " has been used today, so this is taken for a resend");
}

void SoupAccount::ignore_unknown_token(std::string_view token) {
    ignore("no open order has the token " + quoted(token) +
           (is_used(token) ? "; that one has ended, or has been replaced" : ""));
}

void SoupAccount::ignore(const Event& rejection) {
    const std::optional<Explanation> explanation = order_entry_.venue().explain(rejection);
    ignore(explanation ? explanation->why : word(rejection.reason));
}

NewOrder* SoupAccount::draft(std::string_view symbol, std::string_view mpid, RejectCode& fault) {
    NewOrder* order = order_entry_.draft(*this, symbol);
    fault = order == nullptr ? bad_symbol : is_full() ? account_is_full : RejectCode{};
    if (!fault && !mpid.empty()) {
        objection_ = spec.objection_to_mpid(mpid);
        if (!objection_.empty()) fault = firm_not_authorised.because(objection_);
    }
    return fault ? nullptr : order;
}

void SoupAccount::enter_order(NewOrder& order, std::string_view mpid) {
    spec.scope_self_trade(*order.attributes, mpid);
    is_entering_day_order_ = order.tif == TimeInForce::day;
    order_entry_.enter(*this, order);
    is_entering_day_order_ = false;
}

bool SoupAccount::accept_and_cancel_if_late(const Event& rejection) {
    const Rulebook& rules = rulebook_of(order_entry_.venue());
    const bool is_after_close = rules.sessions && is_trading_day(order_entry_.venue()) &&
                                rejection.time >= rules.market_close && rejection.time < rules.system_close;
    if (!is_entering_day_order_ || rejection.reason != Reason::closed || !is_after_close) return false;
    Ticket ticket(rejection.id);
    ticket.limit = rejection.price;
    ticket.open = rejection.qty;
    ticket.reference = order_entry_.spend_reference();
    claim(ticket);
    Event event{.kind = EventKind::accepted, .time = rejection.time, .id = rejection.id, .qty = rejection.qty};
    on_update(ticket, {event, {}});
    event.kind = EventKind::cancelled;
    event.reason = Reason::closed;
    ticket.open = 0;
    on_update(ticket, {event, {}});
    return true;
}

bool SoupAccount::is_first_refused_cancel(const Event& rejection) {
    return rejection.reason == Reason::locked_in && refused_a_cancel_.insert(rejection.id).second;
}

std::uint64_t SoupAccount::first_match_of(const TradeChange& change) {
    const auto known = first_matches_.find(change.match);
    const std::uint64_t first = known != first_matches_.end() ? known->second : change.match;
    if (!change.is_break()) first_matches_[change.new_match] = first;
    return first;
}

char SoupAccount::liquidity_of(const Ticket& order, const TradeChange& change) {
    return liquidity_flag(order, {change.fill, {}, change.match, change.was_maker});
}

void SoupAccount::cancel_to(const Ticket& ticket, Quantity intended) {
    const Quantity to_keep = std::max<Quantity>(intended - ticket.filled - ticket.decremented, 0);
    if (to_keep >= ticket.open)
        return ignore("its size is not below the order's; it is the size that is to stay, and 0 cancels all");
    order_entry_.submit(*this, to_keep == 0 ? Cancel{ticket.id} : Cancel{ticket.id, ticket.open - to_keep});
}

void SoupAccount::modify(const Ticket& ticket, char side, Quantity intended, bool may_grow) {
    NewOrder wanted;
    if (!read_side(side, wanted) || wanted.side != ticket.side)
        return ignore("the side can move only among S, T and E");
    const Quantity done = ticket.filled + ticket.decremented;
    if (intended <= done) return cancel_to(ticket, intended);
    const Quantity total = may_grow ? intended : std::min(intended, done + ticket.open);
    if (total == done + ticket.open && wanted.marking == ticket.marking)
        return ignore(intended > total ? "it cannot raise the size" : "it changes nothing");
    order_entry_.submit(*this, Replace{.id = ticket.id, .qty = total, .marking = wanted.marking, .modify = true});
}

void SoupAccount::replace(const Ticket& ticket, NewOrder& terms, std::string_view mpid, RejectCode fault) {
    if (!fault && terms.side != ticket.side) fault = bad_side.because("the side can move only among S, T and E");
    note_refusal(fault);
    if (fault || terms.qty == 0) return cancel_to(ticket, 0);
    spec.scope_self_trade(*terms.attributes, mpid);
    order_entry_.submit(*this, Replace{.id = terms.id,
                                       .qty = terms.qty,
                                       .price = terms.price,
                                       .marking = terms.marking,
                                       .type = terms.type,
                                       .tif = terms.tif,
                                       .attributes = terms.attributes});
}

bool SoupAccount::cancels_original(const Event& rejection, Events later) {
    return rejection.reason != Reason::lop && !later.empty() &&
           circumstance_of(later.front()) == Circumstance::failed_replace;
}

}  // namespace venuesim::ouch

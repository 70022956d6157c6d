// Hands each event to the accounts that own its orders, and each change of the book to the feeds.
#include <algorithm>
#include <utility>

#include "engine/commands/venue_view.hpp"
#include "gateways/session/order_entry.hpp"
#include "orders/features/catalogue.hpp"

namespace venuesim {
namespace {

constexpr std::size_t most_alerts_kept = 1'000;

}  // namespace

[[gnu::flatten]] void OrderEntry::publish(Events events, Account* requester, OrderId subject) {
    ++counters_.commands;
    if (transcribes_) transcript_.write(events);

    std::span<const DisplayChange> changes = display_changes_;
    const auto publish_changes = [&](std::size_t events_done, const Update* cause) {
        const auto end =
            std::ranges::find_if(changes, [&](const DisplayChange& each) { return each.after_events > events_done; });
        publish_display({changes.begin(), end}, cause,
                        events_done < events.size() && events[events_done].kind == EventKind::refilled);
        changes = {end, changes.end()};
    };
    const auto advance_feed = [&](Nanos time) {
        if (time != feeds_.time() && !ended_date_) feeds_.tell(&Feed::advance_to, time);
    };
    const Nanos feed_was_at = feeds_.time();
    advance_feed(events.empty() ? now() : events.front().time);
    publish_changes(0, nullptr);
    for (std::size_t position = 0; position < events.size(); ++position) {
        const Event& event = events[position];
        Update update{event, events.subspan(position + 1), has_match_number(event) ? ++last_match_ : 0};
        remember(update, requester);
        advance_feed(event.time);
        if (likely(!ended_date_ && teller == nullptr))
            feeds_.tell_about(event.symbol, &Feed::report, event, update.match);
        route(update, requester, subject);
        publish_changes(position + 1, &update);
        for (const auto& [id, watcher] : watchers_) watcher->on_event(event, update.match);
    }
    for (const auto& [id, watcher] : watchers_) watcher->on_settled(display_changes_);
    display_changes_.clear();

    if (unlikely(ended_date_.has_value())) return;  // The clock is in the next day, of which this feed knows nothing.
    if (now() != feed_was_at) feeds_.tell(&Feed::catch_up);
    feeds_.tell(&Feed::end_command);
    const Rulebook& rules = rulebook_of(venue());
    if (!day_is_over_ && rules.sessions && now() >= rules.system_close) {
        day_is_over_ = true;
        for (const auto& each : accounts_) each->on_system_event('E');
    }
}

Party OrderEntry::party_of(const Ticket* order) {
    return order != nullptr ? Party{order->firm, order->account != nullptr ? order->account->id : 0} : Party{};
}

/// Comes before the tickets change, since the event may end one.
void OrderEntry::remember(const Update& update, const Account* requester) {
    const Event& event = update.event;
    PastEvent past{event, update.match};
    const AccountId sender = requester != nullptr ? requester->id : 0;
    if (event.kind == EventKind::accepted || event.kind == EventKind::alert) {
        past.parties[0] = {event.firm(), event.kind == EventKind::accepted ? sender : 0};
    } else if (event.kind == EventKind::rejected && (requester != nullptr || ticket(event.id) == nullptr)) {
        past.parties[0] = {requester != nullptr ? requester->firm : acting_firm_, sender};
    } else if (event.kind != EventKind::bid && event.kind != EventKind::ask) {
        const Ticket* maker = event.kind == EventKind::trade ? ticket(event.maker()) : nullptr;
        const Ticket* order = ticket(event.id);
        past.parties = {party_of(order), party_of(maker)};
        if (update.match != 0) trades_.add(event, update.match, order, maker);
    } else {
        return;  // A listing of the book changes nothing.
    }
    history_.add(past);
}

void OrderEntry::route(Update& update, Account* requester, OrderId subject) {
    const Event& event = update.event;
    switch (event.kind) {
        case EventKind::rejected:
            ++counters_.rejections;
            if (requester != nullptr) requester->on_rejected(event, update.later);
            return;
        case EventKind::alert:
            alerts_.push_back(event);
            if (alerts_.size() > most_alerts_kept) alerts_.pop_front();
            return;
        case EventKind::accepted: open_ticket(event, requester); [[fallthrough]];
        case EventKind::replaced:
        case EventKind::repriced:
        case EventKind::cancelled:
        case EventKind::cancel_pending:
        case EventKind::routed:
        case EventKind::returned:
        case EventKind::away_fill: return update_ticket(event.id, update, requester, subject);
        case EventKind::trade:
            ++counters_.trades;
            counters_.shares += static_cast<std::uint64_t>(event.qty);
            if (const Ticket* maker = ticket(event.maker())) update.takes_midpoint_order = maker->at_midpoint;
            update_ticket(event.id, update, requester, subject);
            update.is_maker = true;
            return update_ticket(event.maker(), update, requester, subject);
        default: return;
    }
}

void OrderEntry::open_ticket(const Event& event, Account* requester) {
    ++counters_.orders;
    Ticket& ticket = tickets_.try_emplace(event.id, event.id).first->second;
    last_ticket_ = &ticket;
    ticket.account = requester;
    ticket.firm = event.firm();
    ticket.symbol = event.symbol;
    ticket.side = event.side;
    if (entering_ != nullptr) {
        ticket.marking = entering_->marking;
        ticket.imbalance_only = attributes_of(*entering_).imbalance_only;
        ticket.at_midpoint = is_midpoint(peg_of(entering_->type, attributes_of(*entering_)));
    } else if (const Order* order = open_order(venue(), event.id)) {
        ticket.at_midpoint = is_midpoint(order->peg());
    }
    if (requester == nullptr) return;
    ++requester->open_orders;
    requester->claim(ticket);
}

void OrderEntry::update_ticket(OrderId id, Update& update, const Account* requester, OrderId subject) {
    Ticket* found = ticket(id);
    if (found == nullptr) return;  // A recorded order.
    Ticket& order = *found;
    const Event& event = update.event;
    if (event.kind == EventKind::away_fill || event.kind == EventKind::returned) order.away -= event.qty;
    if (event.kind == EventKind::routed) order.away += event.qty;
    if (event.kind == EventKind::routed || event.kind == EventKind::returned) return;
    if (event.kind == EventKind::accepted || event.kind == EventKind::replaced) {
        order.open = event.qty + order.away;
        order.limit = event.price;
        const bool is_new = event.kind == EventKind::accepted;
        if (is_new || !event.kept_priority()) {
            order.reference = ++last_reference_;
            order.reference_is_fresh = true;
        }
        if (is_new) order.lasting_reference = order.id;
    } else if (event.kind == EventKind::cancelled) {
        order.open -= event.qty;
        if (order.open == 0) order.cancelled = event.qty;
        if (event.reason == Reason::self_trade) order.decremented += event.qty;
    } else if (update.match != 0) {
        order.open -= event.qty;
        order.filled += event.qty;
        order.traded_value += event.qty * event.price;
    }

    update.answers_request = requester == order.account && id == subject;
    if (order.account != nullptr) order.account->on_update(order, update);
    update.answers_request = false;
    for (Account* copy : drop_copies_) {
        if (copy->firm == order.firm) copy->on_update(order, update);
    }
    if (order.open > 0) return;
    if (order.account != nullptr) --order.account->open_orders;
    last_ticket_ = nullptr;
    tickets_.erase(id);
}

DisplayNames OrderEntry::names_for(Ticket* order, const DisplayChange& change, bool is_refill) {
    if (order == nullptr) {  // A recorded one.
        ++last_reference_;
        return {last_reference_, apart_from_order_ids(last_reference_)};
    }
    if (!std::exchange(order->reference_is_fresh, false)) {
        order->reference = ++last_reference_;
        if (order->account != nullptr) order->account->on_redisplayed(*order, change.qty, change.shown, is_refill);
    }
    if (is_refill || order->lasting_reference == 0) order->lasting_reference = apart_from_order_ids(order->reference);
    return {order->reference, order->lasting_reference, order->attributed ? order->mpid.value() : "", is_refill};
}

void OrderEntry::publish_display(std::span<const DisplayChange> changes, const Update* cause, bool is_refill) {
    // A trade's own changes come first: one for the maker, or in an auction one for each side.
    const bool is_auction = cause != nullptr && circumstance_of(cause->event) == Circumstance::in_auction;
    bool maker_is_due = cause != nullptr && cause->event.kind == EventKind::trade && exists(cause->event.shown);
    for (std::size_t position = 0; position < changes.size(); ++position) {
        const DisplayChange& change = changes[position];
        Ticket* order = ticket(change.id);
        const bool is_shown_again =
            position + 1 < changes.size() && changes[position + 1].id == change.id && changes[position + 1].qty > 0;
        if (change.qty > 0) {
            feeds_.tell_about(change.symbol, &Feed::add, change, names_for(order, change, is_refill));
        } else if (is_auction) {
            feeds_.tell_about(change.symbol, &Feed::execute, change, cause->event.price, cause->match, false);
        } else if (maker_is_due && change.id == cause->event.maker()) {
            maker_is_due = false;
            feeds_.tell_about(change.symbol, &Feed::execute, change, cause->event.price, cause->match, true);
        } else if (is_shown_again && order != nullptr && feeds_.can_replace(change, order->attributed)) {
            ++position;
            feeds_.tell_about(change.symbol, &Feed::replace, change, changes[position],
                              names_for(order, changes[position], is_refill));
        } else {
            feeds_.tell_about(change.symbol, &Feed::reduce, change);
        }
    }
}

}  // namespace venuesim

#include "orders/decisions/order_hours.hpp"

#include "orders/auctions/hours.hpp"
#include "orders/auctions/timetable.hpp"
#include "orders/rulebook/calendar.hpp"

namespace venuesim {
namespace {

/// A market order that waits for neither an auction nor a trigger.
bool is_at_market(const NewOrder& order, const Profile& profile) {
    return profile.features.has(Feature::market_order) && !is_for_auction(order.tif) &&
           !profile.traits.has(Trait::waits_for_trigger);
}

/// Is it for market hours alone, either by its own choice or because the symbol has no earlier session?
bool is_for_market_hours(const NewOrder& order, const Arrival& arrival) {
    return !is_immediate(order.tif) &&
           session_start(order.tif, false, arrival.listing, arrival.rules) == arrival.rules.market_open;
}

Refusal check_outside_market_hours(const NewOrder& order, const Profile& profile, const Arrival& arrival) {
    const Rulebook& rules = arrival.rules;
    const Nanos until = order.tif == TimeInForce::day ? rules.market_close : rules.system_close;
    if (arrival.now < rules.system_open) return {Reason::closed, {Cause::before_hours, {rules.system_open}}};
    if (arrival.now >= until) return {Reason::closed, {Cause::outside_hours, {until}}};
    if (rules.queues() && is_immediate(order.tif) && arrival.now < trades_from(arrival.listing, rules))
        return {Reason::closed, {Cause::refused_while_queuing, {trades_from(arrival.listing, rules)}}};

    const auto refuse_unless = [&](bool may_wait, Cause cause) {
        const bool waits = may_wait && arrival.now < rules.market_open && is_for_market_hours(order, arrival);
        return waits ? Refusal{} : Refusal{Reason::closed, {cause, {rules.market_open, rules.market_close}}};
    };
    if (profile.traits.has(Trait::market_hours_only)) return refuse_unless(rules.pegs_wait, Cause::peg_outside_hours);
    const bool has_market_hours = rules.market_orders_wait || rules.market_orders == MarketOrders::working;
    if (!has_market_hours || !is_at_market(order, profile)) return {};
    return refuse_unless(rules.market_orders_wait, Cause::market_outside_hours);
}

Refusal check_auction_is_to_come(const NewOrder& order, const Arrival& arrival) {
    const Cross auction = auction_for(order.tif, arrival.rules, arrival.now);
    if (auction == Cross::halt && arrival.halted) return {};
    const Cross scheduled = auction == Cross::halt ? Cross::open : auction;
    const Nanos start = timetable_of(scheduled, arrival.rules).start;
    return arrival.now < start ? Refusal{} : Refusal{Reason::closed, {Cause::cross_cut_off, {fact(scheduled), start}}};
}

}  // namespace

Refusal check_auction_is_held(const NewOrder& order, const Profile& profile, const Arrival& arrival) {
    if (likely(!profile.features.among({Feature::auction, Feature::imbalance_only}).any())) return {};
    const Rulebook& rules = arrival.rules;
    const bool has_imbalance_only = rules.opening.takes_imbalance_only || rules.closing.takes_imbalance_only;
    if (!rules.offers(Feature::auction) || (profile.features.has(Feature::imbalance_only) && !has_imbalance_only))
        return {Reason::unsupported, {Cause::not_offered, {fact(Feature::imbalance_only)}}};
    if (!is_for_auction(order.tif)) return {};

    const Cross scheduled = order.tif == TimeInForce::close ? Cross::close : Cross::open;
    const Cross auction = arrival.halted ? auction_for(order.tif, rules, arrival.now) : scheduled;
    const bool is_released = auction == Cross::close && rules.on_close_release != 0;
    if (!is_released && !has_auction(auction, arrival.listing, rules))
        return {Reason::unsupported, {Cause::no_such_auction, {fact(auction)}}};
    if (profile.features.has(Feature::imbalance_only) && !rules_of(scheduled, rules).takes_imbalance_only) {
        return {Reason::unsupported, {Cause::no_imbalance_only, {fact(auction)}}};
    }
    return {};
}

Refusal check_hours(const NewOrder& order, const Profile& profile, const Arrival& arrival) {
    const Rulebook& rules = arrival.rules;
    if (unlikely(arrival.now < rules.market_open || arrival.now >= rules.market_close) && rules.sessions) {
        if (is_closed_all_day(rules)) return {Reason::closed, {Cause::closed_today}};
        if (const Refusal refusal = check_outside_market_hours(order, profile, arrival)) return refusal;
    }
    return is_for_auction(order.tif) ? check_auction_is_to_come(order, arrival) : Refusal{};
}

Refusal check_in_halt(const NewOrder& order, const Profile& profile, const Arrival& arrival) {
    const bool waits_anyway = is_for_auction(order.tif) || profile.traits.has(Trait::waits_for_trigger);
    if (waits_anyway || !profile.traits.has(Trait::needs_a_market)) return {};
    if (!is_at_market(order, profile) || is_immediate(order.tif)) return {Reason::halted, {Cause::refused_in_halt}};

    const Rulebook& rules = arrival.rules;
    const bool awaits_open = rules.sessions && arrival.now < session_start(order.tif, true, arrival.listing, rules);
    if (awaits_open || market_orders_join_reopening(arrival.listing, rules)) return {};
    return {Reason::halted, {Cause::market_refused_in_halt}};
}

}  // namespace venuesim

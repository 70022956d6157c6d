#include "orders/decisions/pricing.hpp"

#include <algorithm>

#include "orders/decisions/validation.hpp"
#include "orders/features/market_maker_peg.hpp"

namespace venuesim {
namespace {

bool is_hidden(const Order& order, Role role, const Rulebook& rules) {
    const Peg peg = order.peg();
    if (order.type == OrderType::non_displayed || is_midpoint(peg) || order.is_market()) return true;
    if (peg == Peg::primary) return order.attributes().offset != 0 && role != Role::market_maker;
    return peg == Peg::market && rules.peg_style == PegStyle::passive;
}

bool is_routable(const Order& order, const Rulebook& rules) {
    const Attributes& with = order.attributes();
    if (with.iso || with.route == Route::none || order.tif == TimeInForce::fok || !rules.offers(Feature::route)) {
        return false;
    }
    if (!rules.route_by_default) return with.route != Route::venue_default || order.tif == TimeInForce::routable_ioc;
    const bool ordinary = order.type == OrderType::limit || order.type == OrderType::inside_limit;
    return ordinary && order.peg() == Peg::none && with.min == 0 && order.tif != TimeInForce::ioc;
}

Price short_sale_floor(const Order& order, const Context& now) {
    return order.marking == Marking::short_sale && order.side == Side::sell ? now.market.short_sale_floor : no_price;
}

}  // namespace

void classify(Order& order, Role role, const Rulebook& rules) {
    if (order.type == OrderType::price_to_display && role != Role::market_maker) order.type = OrderType::limit;
    if (order.peg() == Peg::midpoint && fixes_every_midpoint(rules, order.via)) {
        order.extra->attributes.peg = Peg::fixed_midpoint;
    }
    order.hidden = is_hidden(order, role, rules);
    order.routable = is_routable(order, rules);
}

Pricing own_price(const Order& order, const Context& now) {
    if (order.type == OrderType::market_maker_peg) return market_maker_price(order, now);
    if (exists(order.state().anchor)) return {order.state().anchor};
    if (order.peg() != Peg::none) return pegged_price(order, now);
    return {exists(order.limit) ? Price{order.limit} : any_price(order.side)};
}

Pricing working_price(const Order& order, const Pricing& own, const Context& now) {
    if (!exists(own.price)) return own;
    Pricing pricing = own;
    if (const Price band = now.market.band[order.side]; through(order.side, pricing.price, band)) {
        pricing = {band, {Cause::band_caps, {own.price, band}}};
    }
    if (const OrderState& state = order.state(); through(order.side, pricing.price, state.drill_limit)) {
        pricing = {state.drill_limit, {Cause::drilled, {state.drill_limit, state.drill_step}}};
    }
    if (const Price floor = short_sale_floor(order, now); reaches(Side::sell, pricing.price, floor)) {
        pricing = {now.listing.ticks.behind(Side::sell, floor), {Cause::short_sale_floor, {floor}}};
    }
    return pricing;
}

Price taking_limit(const Order& order, const Pricing& working, const Context& now) {
    const Side side = order.side;
    const Price floor = short_sale_floor(order, now);
    const Price just_above_floor = exists(floor) ? floor + 1 : no_price;

    // A restricted short sale is shown a whole tick above the NBB, but may trade at a midpoint below that.
    Price limit = working.why.cause == Cause::short_sale_floor ? just_above_floor : working.price;
    if (order.type == OrderType::midpoint_post_only) return improved(side, working.price, -1);
    if (order.type == OrderType::post_only) {
        return capped(side, limit, improved(side, order.limit, -post_only_threshold(order, now.rules)));
    }
    if (has_discretion(order.attributes())) limit = best_of(side, limit, discretion_price(order, working.price, now));
    return capped(side, limit, just_above_floor);
}

bool can_lack_price(const NewOrder& order, const Rulebook& rules) {
    const Attributes& with = attributes_of(order);
    if (order.type == OrderType::market_maker_peg || order.type == OrderType::midpoint_post_only) return true;
    if (with.peg == Peg::none) return !exists(order.price);
    const bool may_be_fixed = with.peg == Peg::fixed_midpoint || fixes_every_midpoint(rules, order.via);
    return may_be_fixed || with.route != Route::venue_default || order.tif == TimeInForce::routable_ioc;
}

Refusal check_pricing(const Order& order, const Context& now) {
    if (order.is_market() && works_by_level(order, now.rules) && !exists(order.attributes().stop) &&
        !is_for_auction(order.tif) && !exists(now.market.nbbo[opposite(order.side)])) {
        return {Reason::no_peg_price, {Cause::market_no_quote}};
    }
    const Pricing own = own_price(order, now);
    if (exists(own.price)) return {};
    if (own.why.cause == Cause::midpoint_too_low) return {Reason::bad_price, own.why};
    // An IOC peg that does not route is accepted, and then cancelled.
    const bool accepted = order.peg() != Peg::none && order.peg() != Peg::fixed_midpoint && !order.routable;
    return accepted ? Refusal{} : Refusal{Reason::no_peg_price, own.why};
}

Price post_only_threshold(const Order& order, const Rulebook& rules) {
    if (order.limit >= dollar) return rules.post_only_improvement;
    const Price fee_rounded_up = (order.limit * rules.post_only_fee_percent + 100 * percent - 1) / (100 * percent);
    return std::max<Price>(fee_rounded_up, 1);
}

Quantity minimum_of(const Order& order, Quantity open, const Rulebook& rules, const Listing& listing) {
    Quantity minimum = order.attributes().min;
    if (minimum == 0 || (rules.minimum_lapses && open < listing.lot && order.filled > 0)) return 0;
    if (minimum > listing.lot && rules.by_protocol(rules.protocols.minimum_rounds_down, order.via)) {
        minimum -= minimum % listing.lot;
    }
    return std::min(minimum, open);
}

bool never_rests(const Order& order, const Rulebook& rules) {
    if (order.is_market()) return rules.market_orders == MarketOrders::immediate;
    return is_immediate(order.tif) || (order.attributes().min > 0 && !order.hidden);
}

bool works_by_level(const Order& order, const Rulebook& rules) {
    if (order.is_market()) return rules.market_orders == MarketOrders::working;
    return order.type == OrderType::inside_limit && !order.state().levels_done;
}

// A market order that is waiting when the market crosses works at its own side's quote.
Price level_price(const Order& order, Price quote, Price limit, const Context& now) {
    const bool waiting_market = order.is_market() && order.state().waiting == Waiting::for_quote;
    return capped(order.side, waiting_market ? best_of(order.side, quote, now.market.nbbo[order.side]) : quote, limit);
}

}  // namespace venuesim

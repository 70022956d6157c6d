#include "tests/model/admission.hpp"

#include <algorithm>
#include <utility>

#include "tests/model/pricing.hpp"

namespace venuesim::model {
namespace {

using enum OrderType;

bool is_offered(const Rulebook& rules, const Terms& terms) {
    const std::initializer_list<std::pair<bool, Feature>> requests{
        {terms.type == non_displayed, Feature::non_displayed},
        {terms.type == price_to_display, Feature::price_to_display},
        {terms.type == post_only, Feature::post_only},
        {terms.type == midpoint_post_only, Feature::midpoint_post_only},
        {terms.type == market_maker_peg, Feature::market_maker_peg},
        {terms.type == inside_limit, Feature::inside_limit},
        {terms.tif == TimeInForce::routable_ioc, Feature::routable_ioc},
        {terms.is_pegged(), Feature::peg},
        {terms.peg == Peg::fixed_midpoint, Feature::fixed_midpoint},
        {terms.show > 0, Feature::reserve},
        {terms.is_discretionary(), Feature::discretion},
        {terms.min > 0, Feature::minimum},
        {terms.trade_now != TradeNow::no, Feature::trade_now},
        {has(terms.stop), Feature::stop},
        {has(terms.trail), Feature::trailing_stop},
        {terms.all_or_none, Feature::all_or_none},
        {terms.asks_to_route(), Feature::route}};
    for (const auto& [is_asked_for, feature] : requests) {
        if (is_asked_for && !rules.offers(feature)) return false;
    }
    const bool too_much_for_flite = terms.is_maker_peg() || terms.is_managed_peg() || terms.show > 0 ||
                                    terms.is_discretionary() || terms.asks_to_route() ||
                                    (terms.trade_now != TradeNow::no && terms.type != non_displayed);
    return !rules.protocol_rules || terms.via != Protocol::flite || !too_much_for_flite;
}

bool wants_routing(const Terms& terms) { return terms.asks_to_route() || terms.tif == TimeInForce::routable_ioc; }

bool clashes_with_type(const Rulebook& rules, const Terms& terms) {
    const bool has_conditions = terms.is_pegged() || terms.is_discretionary() || terms.min > 0 || terms.is_stop();
    switch (terms.type) {
        case post_only: return has_conditions || wants_routing(terms);
        case midpoint_post_only:
            return terms.follows_a_quote() || terms.is_discretionary() || wants_routing(terms) || terms.iso;
        case market_maker_peg:
            return has_conditions || terms.show > 0 || terms.asks_to_route() || terms.iso || terms.is_now_or_never();
        case inside_limit:
            return has_conditions || terms.iso || terms.tif == TimeInForce::ioc || terms.tif == TimeInForce::fok;
        case non_displayed: return terms.show > 0 || (rules.peg_style == PegStyle::passive && wants_routing(terms));
        default: return false;
    }
}

bool is_bad_market_order(const Rulebook& rules, const Terms& terms) {
    if (terms.type != limit || terms.show > 0 || terms.is_discretionary() || terms.iso) return true;
    return rules.market_orders == MarketOrders::working &&
           (terms.is_now_or_never() || terms.tif == TimeInForce::gtt || terms.min > 0);
}

bool is_bad_peg(const Rulebook& rules, const Terms& terms) {
    if (terms.is_stop() || (terms.follows_midpoint() && terms.show > 0)) return true;
    return rules.peg_style == PegStyle::passive &&
           (wants_routing(terms) || (terms.peg == Peg::primary && terms.offset != 0));
}

bool is_bad_all_or_none(const Terms& terms) {
    return (terms.type != limit && terms.type != non_displayed) || terms.show > 0 || terms.min > 0 ||
           terms.trade_now == TradeNow::by_order || wants_routing(terms);
}

bool is_bad_combination(const Rulebook& rules, const Terms& terms) {
    return clashes_with_type(rules, terms) || (terms.all_or_none && is_bad_all_or_none(terms)) ||
           (has(terms.stop) && has(terms.trail)) || (terms.is_market() && is_bad_market_order(rules, terms)) ||
           (terms.is_pegged() && is_bad_peg(rules, terms)) || (terms.min > 0 && wants_routing(terms)) ||
           (terms.is_stop() && terms.is_discretionary()) || (terms.show > 0 && terms.show_range >= terms.show) ||
           (!terms.is_pegged() && beyond(terms.side, terms.limit, terms.discretion));
}

Price premium_allowance(Price price) {
    if (price < 2 * dollar) return 50 * cent;
    if (price <= 5 * dollar) return 75 * cent;
    if (price <= 10 * dollar) return dollar;
    if (price <= 20 * dollar) return 150 * cent;
    if (price <= 50 * dollar) return 2 * dollar;
    return 3 * dollar;  // Up to $100, which the flow never passes.
}

bool fails_price_protection(const World& world, const Terms& terms) {
    const Rulebook& rules = world.rules;
    if (terms.follows_a_quote() || terms.is_maker_peg() || terms.is_stop()) return false;
    const Price bid = world.national_best(Side::buy);
    const Price ask = world.national_best(Side::sell);
    if (terms.is_market()) {
        return rules.width_check && has(bid) && has(ask) &&
               ask - bid > std::clamp((bid + ask) / 2, 5 * dollar, 10 * dollar);
    }
    const Price quote = terms.side == Side::buy ? ask : bid;
    if (!has(quote) || !has(terms.limit)) return false;

    const Price excess = terms.side == Side::buy ? terms.limit - quote : quote - terms.limit;
    switch (rules.lop) {
        case Lop::flat:
            if (terms.iso || !has(bid) || !has(ask)) return false;
            return excess > rules.lop_floor && excess * whole > quote * rules.lop_percent;
        case Lop::tiered:
            return excess >= rules.lop_floor && excess * 100 >= quote * (quote <= 25 * dollar   ? 10
                                                                         : quote <= 50 * dollar ? 5
                                                                                                : 3);
        case Lop::premium: return excess > premium_allowance(terms.limit);
        default: return false;
    }
}

bool is_hidden(const World& world, const Terms& terms) {
    if (terms.peg == Peg::primary && terms.offset != 0 && !world.market_makers.contains(terms.firm)) return true;
    if (terms.peg == Peg::market && world.rules.peg_style == PegStyle::passive) return true;
    return terms.type == non_displayed || terms.all_or_none || terms.follows_midpoint() || terms.is_market();
}

bool is_routable(const Rulebook& rules, const Terms& terms) {
    if (terms.iso || terms.route == Route::none || terms.tif == TimeInForce::fok) return false;
    if (!rules.route_by_default) return wants_routing(terms);
    return (terms.type == limit || terms.type == inside_limit) && !terms.is_pegged() && terms.min == 0 &&
           terms.tif != TimeInForce::ioc;
}

}  // namespace

Reason fault_in(const World& world, const Terms& terms) {
    const Rulebook& rules = world.rules;
    const bool on_ouch = rules.protocol_rules && terms.via == Protocol::ouch;
    if (terms.min > terms.open || (on_ouch && terms.min % rules.round_lot != 0)) return Reason::bad_quantity;
    for (const Price price : {terms.limit, terms.stop, terms.discretion}) {
        if (has(price) && !is_on_tick(rules.ticks, price)) return Reason::bad_increment;
    }
    if (!is_offered(rules, terms)) return Reason::unsupported;
    if (is_bad_combination(rules, terms)) return Reason::bad_combination;
    if (terms.is_maker_peg() && !world.market_makers.contains(terms.firm)) return Reason::not_permitted;

    const bool refuses_odd_lots = rules.odd_lot_display == OddLotDisplay::reject ||
                                  (rules.odd_lot_display == OddLotDisplay::by_protocol && on_ouch);
    return refuses_odd_lots && terms.show > 0 && terms.show < rules.round_lot ? Reason::odd_lot_display : Reason::none;
}

Reason refusal_by_market(const World& world, const Terms& terms) {
    if (fails_price_protection(world, terms)) return Reason::lop;
    Order trial;
    adopt(world, trial, terms);
    if (trial.is_market() && trial.works_levels && !terms.is_stop() && !has(world.national_best(other(terms.side)))) {
        return Reason::no_peg_price;
    }
    if (has(own_price(world, trial))) return Reason::none;
    if (terms.type == midpoint_post_only && has(twice_midpoint(world))) return Reason::bad_price;  // $1 or less.
    return trial.is_managed_peg() && !trial.routable ? Reason::none : Reason::no_peg_price;
}

void adopt(const World& world, Order& order, const Terms& terms) {
    if (terms.trail != order.trail) order.trailed_sale = world.last_sale;
    static_cast<Terms&>(order) = terms;
    if (terms.type == price_to_display && !world.market_makers.contains(terms.firm)) order.type = limit;
    order.hidden = is_hidden(world, order);
    order.routable = is_routable(world.rules, order);
    order.works_levels =
        terms.is_market() ? world.rules.market_orders == MarketOrders::working : terms.type == inside_limit;
    order.is_sweeping = terms.iso;
    order.settled_price = order.exhausted_quote = no_price;
}

}  // namespace venuesim::model

#include "tests/model/validity.hpp"

#include <utility>

#include "tests/model/timetable.hpp"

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
                                    (terms.trade_now == TradeNow::by_order && terms.type != non_displayed);
    return !rules.protocol_rules || terms.via != Protocol::flite || !too_much_for_flite;
}

bool is_mpl_alo(const Rulebook& rules, const Terms& terms) {
    return sheet_of(rules).pillar && terms.type == post_only && terms.peg == Peg::midpoint;
}

bool clashes_with_type(const Rulebook& rules, const Terms& terms) {
    const bool has_conditions = terms.is_pegged() || terms.is_discretionary() || terms.min > 0 || terms.is_stop();
    switch (terms.type) {
        case post_only: return (has_conditions && !is_mpl_alo(rules, terms)) || terms.wants_routing();
        case midpoint_post_only:
            return terms.follows_a_quote() || terms.is_discretionary() || terms.wants_routing() || terms.iso;
        case market_maker_peg:
            return has_conditions || terms.show > 0 || terms.asks_to_route() || terms.iso || terms.is_now_or_never();
        case inside_limit:
            return has_conditions || terms.iso || terms.tif == TimeInForce::ioc || terms.tif == TimeInForce::fok;
        case non_displayed: return terms.show > 0 || (rules.peg_style == PegStyle::passive && terms.wants_routing());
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
           (terms.wants_routing() || (terms.peg == Peg::primary && terms.offset != 0));
}

bool is_bad_all_or_none(const Terms& terms) {
    return (terms.type != limit && terms.type != non_displayed) || terms.show > 0 || terms.min > 0 ||
           terms.trade_now == TradeNow::by_order || terms.wants_routing();
}

bool is_bad_for_auction(const Terms& terms) {
    const bool stays = terms.after_cross != TimeInForce::ioc;
    if (!terms.is_for_auction()) return terms.imbalance_only || stays;
    if (stays && terms.is_market()) return true;
    return terms.type != limit || terms.is_pegged() || terms.show > 0 || terms.is_discretionary() || terms.min > 0 ||
           terms.is_stop() || terms.all_or_none || terms.iso || terms.asks_to_route() ||
           (terms.imbalance_only && terms.is_market());
}

bool is_bad_on_pillar(const Terms& terms) {
    const bool may_have_minimum =
        terms.tif == TimeInForce::ioc || terms.peg == Peg::midpoint || terms.type == non_displayed;
    return terms.min > 0 && !may_have_minimum;
}

bool is_bad_combination(const Rulebook& rules, const Terms& terms) {
    return clashes_with_type(rules, terms) || is_bad_for_auction(terms) ||
           (terms.all_or_none && is_bad_all_or_none(terms)) || (has(terms.stop) && has(terms.trail)) ||
           (terms.is_market() && is_bad_market_order(rules, terms)) ||
           (terms.is_pegged() && is_bad_peg(rules, terms)) || (terms.min > 0 && terms.wants_routing()) ||
           (terms.is_stop() && terms.is_discretionary()) || (terms.show > 0 && terms.show_range >= terms.show) ||
           (!terms.is_pegged() && beyond(terms.side, terms.limit, terms.discretion));
}

bool is_on_the_menu(const Book& book, const Terms& terms) {
    const bool has_auctions = book.auctions() != Auctions::none && book.auctions() != Auctions::after_halts;
    if ((terms.is_for_auction() || terms.imbalance_only) && !has_auctions) return false;
    if (book.sheet.options && (terms.marking != Marking::none || terms.imbalance_only)) return false;
    if (!book.sheet.pillar) return terms.peg != Peg::last_sale;
    return terms.tif != TimeInForce::fok && terms.tif != TimeInForce::gtt && terms.peg != Peg::market &&
           terms.route != Route::stgy && terms.show_range == 0 &&
           (!terms.imbalance_only || terms.tif != TimeInForce::open);
}

bool is_permitted(const Book& book, const Terms& terms) {
    const Role role = book.world.role_of(terms);
    if (terms.is_maker_peg() && !book.world.makes_markets(terms)) return false;
    if (!book.sheet.pillar) return true;
    if (role == Role::floor_broker) return !terms.iso;
    const bool is_barred_to_dmm = terms.is_market() || terms.type == inside_limit || terms.tif == TimeInForce::close;
    return terms.peg != Peg::primary && (role != Role::dmm || !is_barred_to_dmm);
}

}  // namespace

Reason fault_in(const Book& book, const Terms& terms) {
    const Rulebook& rules = book.rules;
    const bool on_ouch = rules.protocol_rules && terms.via == Protocol::ouch;
    const Quantity largest = book.sheet.pillar && terms.is_for_auction() ? pillar_auction_size_limit : rules.size_limit;
    if (terms.open < 1 || terms.open > largest) return Reason::bad_quantity;
    if (terms.min > terms.open || (on_ouch && terms.min % rules.round_lot != 0)) return Reason::bad_quantity;
    if (terms.limit > rules.price_limit) return Reason::bad_price;
    for (const Price price : {terms.limit, terms.stop, terms.discretion}) {
        if (has(price) && !is_on_tick(rules.ticks, price)) return Reason::bad_increment;
    }
    if (!is_offered(rules, terms) || !is_on_the_menu(book, terms)) return Reason::unsupported;
    const bool is_bad_on_cboe = terms.is_now_or_never() && (terms.is_stop() || terms.type == post_only);
    if (is_bad_combination(rules, terms) || (book.sheet.options && is_bad_on_cboe) ||
        (book.sheet.pillar && is_bad_on_pillar(terms))) {
        return Reason::bad_combination;
    }
    if (terms.tif == TimeInForce::gtt && terms.expire <= book.world.now) return Reason::bad_combination;
    if (!is_permitted(book, terms)) return Reason::not_permitted;

    const bool refuses_odd_lots = rules.odd_lot_display == OddLotDisplay::reject ||
                                  (rules.odd_lot_display == OddLotDisplay::by_protocol && on_ouch);
    if (refuses_odd_lots && terms.show > 0 && terms.show < rules.round_lot) return Reason::odd_lot_display;
    return refusal_by_clock(book, terms);
}

}  // namespace venuesim::model

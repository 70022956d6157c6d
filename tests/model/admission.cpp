#include "tests/model/admission.hpp"

#include <algorithm>

#include "tests/model/pricing.hpp"
#include "tests/model/timetable.hpp"

namespace venuesim::model {
namespace {

using enum OrderType;

Price premium_allowance(Price price) {
    if (price < 2 * dollar) return 50 * cent;
    if (price <= 5 * dollar) return 75 * cent;
    if (price <= 10 * dollar) return dollar;
    if (price <= 20 * dollar) return 150 * cent;
    if (price <= 50 * dollar) return 2 * dollar;
    return 3 * dollar;  // Up to $100, which the flow never passes.
}

bool is_hidden(const Book& book, const Terms& terms) {
    if (terms.peg == Peg::primary && terms.offset != 0 && !book.world.makes_markets(terms)) return true;
    if (terms.peg == Peg::market && book.rules.peg_style == PegStyle::passive) return true;
    return terms.type == non_displayed || terms.all_or_none || terms.follows_midpoint() || terms.is_market();
}

bool is_routable(const Rulebook& rules, const Terms& terms) {
    if (terms.iso || terms.route == Route::none || terms.tif == TimeInForce::fok) return false;
    if (!rules.route_by_default) return terms.wants_routing();
    return (terms.type == limit || terms.type == inside_limit) && !terms.is_pegged() && terms.min == 0 &&
           terms.tif != TimeInForce::ioc;
}

}  // namespace

bool fails_price_protection(const Book& book, const Terms& terms) {
    const Rulebook& rules = book.rules;
    if (terms.is_stop() || terms.is_for_auction() || book.stoppage) return false;
    if (!book.sheet.pillar && (terms.follows_a_quote() || terms.is_maker_peg())) return false;
    const Price bid = book.national_best(Side::buy);
    const Price ask = book.national_best(Side::sell);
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
        case Lop::tiered: return excess >= tiered_allowance(quote, rules.lop_floor);
        case Lop::premium: return excess > premium_allowance(terms.limit);
        default: return false;
    }
}

Reason refusal_by_market(const Book& book, const Terms& terms) {
    // NYSE protects an early order when it can first trade.
    const bool waits = must_wait(book, terms);
    if (!(waits && book.sheet.pillar) && fails_price_protection(book, terms)) return Reason::lop;
    if (waits) return Reason::none;
    if (book.sheet.pillar && terms.peg == Peg::primary && is_locked_or_crossed(book)) return Reason::no_peg_price;
    Order trial;
    adopt(book, trial, terms);
    if (trial.is_market() && trial.works_levels && !terms.is_stop() && !has(book.national_best(other(terms.side)))) {
        return Reason::no_peg_price;
    }
    if (has(own_price(book, trial))) return Reason::none;
    if (terms.type == midpoint_post_only && has(twice_midpoint(book))) return Reason::bad_price;  // $1 or less.
    if (book.sheet.pillar && terms.follows_midpoint() && terms.is_now_or_never()) return Reason::no_peg_price;
    return trial.is_managed_peg() && !trial.routable ? Reason::none : Reason::no_peg_price;
}

void adopt(const Book& book, Order& order, const Terms& terms) {
    if (terms.trail != order.trail) order.trailed_sale = book.last_sale;
    static_cast<Terms&>(order) = terms;
    if (terms.type == price_to_display && !book.world.makes_markets(terms)) order.type = limit;
    restrain_if_late(book, order);
    order.hidden = is_hidden(book, order);
    order.routable = is_routable(book.rules, order);
    order.works_levels =
        terms.is_market() ? book.rules.market_orders == MarketOrders::working : terms.type == inside_limit;
    order.is_sweeping = terms.iso;
    if (order.stop_state == Stop::elected) order.stop_state = Stop::waiting;
    order.settled_price = order.entry_price = order.exhausted_quote = no_price;
}

}  // namespace venuesim::model

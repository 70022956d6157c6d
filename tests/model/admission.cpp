#include "tests/model/admission.hpp"

#include <algorithm>

#include "tests/model/pricing.hpp"
#include "tests/model/protections.hpp"
#include "tests/model/timetable.hpp"

namespace venuesim::model {
namespace {

using enum OrderType;

bool is_hidden(const Book& book, const Terms& terms) {
    if (terms.peg == Peg::primary && terms.offset != 0 && !book.world.makes_markets(terms)) return true;
    if (terms.peg == Peg::market && book.rules.peg_style == PegStyle::passive) return true;
    return terms.type == non_displayed || terms.all_or_none || terms.follows_midpoint() ||
           (terms.is_market() && !book.sheet.options);
}

/// Whether an order with `on-lock=cancel` could do nothing but lock or cross.
bool could_only_lock(const Book& book, const Terms& terms) {
    if (terms.on_lock != OnLock::cancel || terms.is_market() || terms.is_now_or_never() || terms.is_stop() ||
        terms.all_or_none || must_wait(book, terms) || book.stoppage || is_routable(book.rules, terms)) {
        return false;
    }
    const Side side = terms.side;
    const Price away = terms.iso ? no_price : book.protected_quote(side);
    const Price obstacle = further_of(other(side), away, obstacle_here(book, terms));
    if (!at_or_beyond(side, terms.limit, obstacle)) return false;
    return terms.type == post_only || std::ranges::none_of(book.orders, [&](const Order& maker) {
               return maker.side != side && maker.rests() && at_or_beyond(side, obstacle, maker.place.rank) &&
                      !is_spared_by(book, terms, maker);
           });
}

}  // namespace

bool is_routable(const Rulebook& rules, const Terms& terms) {
    if (terms.iso || terms.route == Route::none || terms.tif == TimeInForce::fok) return false;
    if (!rules.route_by_default) return terms.wants_routing();
    if (terms.is_quote || terms.all_or_none) return false;
    return (terms.type == limit || terms.type == inside_limit) && !terms.is_pegged() && terms.min == 0 &&
           (terms.tif != TimeInForce::ioc || (sheet_of(rules).options && terms.asks_to_route()));
}

bool fails_price_protection(const Book& book, const Terms& terms) {
    const Rulebook& rules = book.rules;
    if (terms.is_stop() || terms.is_for_auction() || book.stoppage) return false;
    if (!book.sheet.pillar && (terms.follows_a_quote() || terms.is_maker_peg())) return false;
    const Price bid = book.national_best(Side::buy);
    const Price ask = book.national_best(Side::sell);
    const Price quote = terms.side == Side::buy ? ask : bid;
    if (!has(quote) || !has(terms.limit)) return false;

    const Price excess = terms.side == Side::buy ? terms.limit - quote : quote - terms.limit;
    switch (rules.lop) {
        case Lop::flat:
            if (terms.iso || !has(bid) || !has(ask)) return false;
            return excess > rules.lop_floor && excess * whole > quote * rules.lop_percent;
        case Lop::tiered: return excess >= tiered_allowance(quote, rules.lop_floor);
        default: return false;
    }
}

Reason refusal_by_market(const Book& book, const Terms& terms) {
    if (book.sheet.options) {
        const Reason refusal = refusal_by_protections(book, terms);
        return refusal == Reason::none && could_only_lock(book, terms) ? Reason::would_lock : refusal;
    }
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
    order.asked_limit = terms.limit;
    restrain_if_late(book, order);
    order.hidden = is_hidden(book, order);
    order.routable = is_routable(book.rules, order);
    order.works_levels =
        terms.is_market() ? book.rules.market_orders == MarketOrders::working : terms.type == inside_limit;
    order.is_sweeping = terms.iso;
    if (order.stop_state == Stop::elected) order.stop_state = Stop::waiting;
    order.drill.reset();
    order.adjusted_limit = order.blocked_at = no_price;
    order.settled_price = order.entry_price = order.exhausted_quote = no_price;
}

}  // namespace venuesim::model

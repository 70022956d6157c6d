#include "scenarios/src/checking/trade_audit.hpp"

#include <algorithm>

#include "orders/base/units.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/state/market_view.hpp"

namespace venuesim {
namespace {

bool may_have_been_crossed(const TradeSetting& setting) {
    MarketPicture market = setting.before;
    market.bounds = setting.after.bounds;
    return market.is_crossed();
}

/// A quote of this venue's that stood at the trade: it is there afterwards, and nothing later added to its side.
Price standing_quote(const Event& trade, Side side, const TradeSetting& setting) {
    const auto adds = [&](const Event& event) {
        const bool places_shares = event.kind == EventKind::posted || event.kind == EventKind::repriced ||
                                   event.kind == EventKind::refilled || event.kind == EventKind::returned;
        return places_shares && event.symbol == trade.symbol && event.side == side;
    };
    return std::ranges::any_of(setting.later_events, adds) ? no_price
                                                           : setting.after.best_displayed(side, setting.after.lot);
}

void check_bands(const Event& trade, const TradeSetting& setting) {
    const PriceBounds& now = setting.after.bounds;
    const bool may_move = setting.clock_moved || now.bands_follow_trades;
    for (const Side side : both_sides) {
        require(!through(side, trade.price, now.bands[side]) ||
                    (may_move && !through(side, trade.price, setting.before.bounds.bands[side])),
                "a trade at {} is outside the bands", format_price(trade.price));
    }
}

/// Away quotes bind the taker even in a crossed market.
void check_nbbo(const Event& trade, const TradeSetting& setting) {
    const bool is_crossed = may_have_been_crossed(setting);
    for (const Side side : both_sides) {
        if (is_crossed && side != trade.side) continue;
        const auto passes = [&](const MarketPicture& market) {
            return through(side, trade.price, market.bounds.protected_quotes[opposite(side)]);
        };
        require(!passes(setting.after) || (setting.clock_moved && !passes(setting.before)),
                "a trade at {} is through a protected quote", format_price(trade.price));
        require(is_crossed || !through(side, trade.price, standing_quote(trade, opposite(side), setting)),
                "a trade at {} is outside this venue's own quote", format_price(trade.price));
    }
}

void check_short_sale(const Event& trade, const Position& seller, const TradeSetting& setting) {
    if (!seller.is_short_sale || !setting.before.bounds.restricts_short_sales ||
        !setting.after.bounds.restricts_short_sales)
        return;
    const bool in_auction = circumstance_of(trade) == Circumstance::in_auction;
    if (!(in_auction && setting.before.halted) && may_have_been_crossed(setting)) return;
    const Price bid = best_of(Side::buy, setting.after.bounds.away_quotes[Side::buy],
                              in_auction ? no_price : standing_quote(trade, Side::buy, setting));
    const bool is_at_displayed_price = in_auction ? setting.before.displayed[Side::sell].contains(trade.price)
                                                  : trade.side == Side::buy && trade.shown == trade.price;
    require(!reaches(Side::sell, trade.price, bid) || (is_at_displayed_price && seller.was_shown_above_bid),
            "a restricted short sale traded at {}, which is not above the NBB", format_price(trade.price));
}

}  // namespace

void check_trade(const Event& trade, const BySide<const Position*>& orders, const TradeSetting& setting) {
    const Rulebook& rules = setting.rules;
    const Circumstance circumstance = circumstance_of(trade);
    const bool uses_discretion = circumstance == Circumstance::discretion;
    require(trade.qty > 0, "a trade has no shares");
    for (const Side side : both_sides) {
        require((uses_discretion && side == trade.side) || !through(side, trade.price, orders[side]->limit),
                "a trade at {} is through a limit", format_price(trade.price));
    }
    if (rules.short_sale_rule) check_short_sale(trade, *orders[Side::sell], setting);
    if (circumstance == Circumstance::in_auction || session_at(rules, trade.time) != Session::market) return;
    if (rules.luld) check_bands(trade, setting);
    const bool is_iso = circumstance == Circumstance::sweep || (uses_discretion && trade.facts[1] != 0);
    if (rules.protected_quotes && !is_iso) check_nbbo(trade, setting);
}

}  // namespace venuesim

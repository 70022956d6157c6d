#include "engine/commands/entry_checks.hpp"

#include "engine/matching/maker_quotes.hpp"
#include "engine/state/underlying.hpp"
#include "orders/decisions/limit_protection.hpp"

namespace venuesim {

Refusal check_value(const Instrument& instrument, Side side, Price price) {
    const Price most = most_worth_of(instrument);
    if (side == Side::sell || !exists(price) || !reaches(side, price, most)) return {};
    return {Reason::lop, {instrument.is_put ? Cause::put_over_strike : Cause::call_over_underlying, {price, most}}};
}

Refusal check_market_order(const Core& core, const Instrument& instrument, Side side, const MarketView& market) {
    const Price far_quote = market.nbbo[opposite(side)];
    if (const Refusal refusal = check_value(instrument, side, far_quote)) return refusal;
    if (is_underlying_limited(core, instrument)) {
        const BySide<Price>& bands = core.active(instrument.family.root()).bands;
        const Price lower = exists(bands[Side::sell]) ? bands[Side::sell] : 0;
        return {Reason::luld, {Cause::underlying_limited, {lower, bands[Side::buy]}}};
    }
    const bool needs_quote = core.rules.market_orders == MarketOrders::resting && !exists(far_quote);
    return needs_quote ? check_no_bid(side, market, core.rules) : Refusal{};
}

Refusal check_lock(const Core& core, const Instrument& instrument, const NewOrder& order, bool routes,
                   const MarketView& market) {
    const Side side = order.side;
    const BookSide& far = instrument.book[opposite(side)];
    const Price away = attributes_of(order).iso ? no_price : market.barrier(side);
    const Price reach = capped(side, order.price, away);
    Price in_the_way = no_price;
    if (order.type == OrderType::post_only && !core.rules.post_only_takes) {
        in_the_way = far.best_shown(1);
    } else if (spares_makers(core, instrument, order, reach)) {
        if (reaches_others(core, instrument, order.firm, side, reach)) return {};
        in_the_way = other_makers_price(core, instrument, order.firm, side, reach);
    } else if (far.levels().is_reached_by(side, reach) || (routes && !is_quote(core, order))) {
        return {};
    }
    if (reaches(side, reach, in_the_way))
        return {Reason::would_lock, {Cause::would_lock_book, {order.price, in_the_way}}};
    if (reaches(side, order.price, away)) return {Reason::would_lock, {Cause::would_lock_away, {order.price, away}}};
    return {};
}

}  // namespace venuesim

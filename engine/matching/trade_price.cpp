#include "engine/matching/trade_price.hpp"

#include <boost/container/flat_map.hpp>

#include "engine/state/short_sales.hpp"
#include "orders/decisions/pricing.hpp"

namespace venuesim {
namespace {

bool accepts(const Core& core, const Instrument& instrument, Slice& slice, const Taker& taker, Quantity wanted) {
    const LiveOrder& maker = owner_of(slice);
    const Price price = slice.level->price;
    const bool is_locked = !taker.from_lock && instrument.book[taker.order.side].levels().is_reached_by(price);
    bool is_willing =
        std::min<Quantity>(wanted, maker.open) >= least_fill(maker, maker.open, core.rules, instrument.listing);
    for_each_hook(acting_on(maker), &Hooks::may_trade_with, [&](auto may_trade_with) {
        is_willing = is_willing && may_trade_with(maker, {price, taker.price, is_locked});
    });
    return is_willing;
}

/// The orders other than the taker that a resting order reaches: the displayed, and the hidden that it could trade
/// with.
FarSide rivals_of(const Core& core, const Instrument& instrument, const LiveOrder& maker, const Order& taker) {
    const auto would_take = [&](const Order& order, Quantity qty) {
        return qty >= least_fill(order, order.open, core.rules, instrument.listing);
    };
    const BookSide& book = instrument.book[taker.side];
    FarSide rivals;
    for (Slice* slice = book.first(); slice != nullptr && reaches(maker.side, maker.state().rank, slice->level->price);
         slice = book.after(*slice)) {
        const Order& rival = owner_of(*slice);
        if (&rival == &taker) continue;
        if (exists(shown_price(*slice))) return {slice->level->price, rivals.ranked};
        if (!exists(rivals.ranked) && would_take(maker, rival.open) && would_take(rival, maker.open))
            rivals.ranked = slice->level->price;
    }
    return rivals;
}

/// Does this venue's quote on the side of `slice` cross `quote`? In a trial, only what is displayed from there on
/// counts.
bool own_quote_crosses(const Instrument& instrument, Slice& slice, Price quote, bool is_trial) {
    const Side side = owner_of(slice).side;
    const BookSide& book = instrument.book[side];
    if (!is_trial) return through(opposite(side), quote, book.best_shown(instrument.listing.lot));
    boost::container::flat_map<Price, Quantity> displayed;
    for (Slice* next = &slice; next != nullptr && through(side, next->level->price, quote); next = book.after(*next)) {
        const Price shown = shown_price(*next);
        if (!through(opposite(side), quote, shown)) continue;
        displayed[shown] += next->qty;
        if (displayed[shown] >= instrument.listing.lot) return true;
    }
    return false;
}

}  // namespace

[[gnu::noinline]] TradePrice unusual_trade_price(const Core& core, const Instrument& instrument, const Taker& taker,
                                                 Slice& slice, Progress progress) {
    const LiveOrder& maker = owner_of(slice);
    const Side side = taker.order.side;
    TradePrice result{slice.level->price};
    bool is_behind_rival = false;
    if (slice.marks.is_conditional) {
        if (!accepts(core, instrument, slice, taker, progress.wanted)) return {};
        const auto hook = first_hook(acting_on(maker), &Hooks::gives_up_to);
        if (hook != nullptr && instrument.book[side].levels().is_reached_by(result.price)) {
            const Price most = hook(maker, result.price, rivals_of(core, instrument, maker, taker.order), core.rules,
                                    instrument.listing);
            is_behind_rival = most != result.price;
            if (is_behind_rival) result = {most, Cause::prints_behind_rival};
        }
    }

    const auto is_crossed = [&](Price near_quote, Price far_away) {
        return through(side, near_quote, far_away) ||
               own_quote_crosses(instrument, slice, near_quote, progress.is_trial);
    };
    // With an NBO of 10.00, a bid that ranks at 10.05 pays 10.00.
    if (taker.is_under_nbbo && !taker.order.state().sweeping) {
        const Price quote = live_quote(instrument, side);
        if (through(maker.side, result.price, quote) && !is_crossed(quote, instrument.away.best_live(maker.side))) {
            result = {quote, Cause::prints_at_nbbo};
            is_behind_rival = false;
        }
    }
    if (result.price < 1 || through(side, result.price, taker.limit)) return {};

    if (!instrument.short_sales_restricted || !core.rules.short_sale_rule) return result;
    const Price near_quote = instrument.book[side].best_shown(instrument.listing.lot, instrument.away.best(side));
    const Price far_away = instrument.away.best(maker.side);
    bool is_barred = false;
    if (maker.marking == Marking::short_sale) {
        is_barred = !may_sell_short_at_bid(slice, result.price) && reaches(Side::sell, result.price, near_quote);
    } else if (taker.order.marking == Marking::short_sale) {  // Its own trades can have uncrossed the market.
        is_barred = reaches(Side::sell, result.price, far_away) ||
                    own_quote_crosses(instrument, slice, result.price - 1, progress.is_trial);
    }
    if (is_barred && !is_crossed(near_quote, far_away))
        return {.bars_the_rest = side == Side::sell && !is_behind_rival};
    return result;
}

}  // namespace venuesim

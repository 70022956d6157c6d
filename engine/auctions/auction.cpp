#include "engine/auctions/auction.hpp"

#include <algorithm>

#include "engine/state/book_changes.hpp"
#include "engine/state/last_sale.hpp"
#include "engine/state/market_view.hpp"
#include "engine/state/phase.hpp"
#include "engine/state/waitlists.hpp"
#include "orders/auctions/timetable.hpp"
#include "orders/decisions/pricing.hpp"

namespace venuesim {
namespace {

using Kind = Interest::Kind;

BySide<Price> own_quote(const Instrument& instrument) {
    const Quantity lot = instrument.listing.lot;
    return {{instrument.book[Side::buy].best_shown(lot), instrument.book[Side::sell].best_shown(lot)}};
}

Price midpoint_of(const BySide<Price>& quote) {
    return exists(quote[Side::buy]) && exists(quote[Side::sell]) ? (quote[Side::buy] + quote[Side::sell]) / 2
                                                                 : no_price;
}

/// A halt that ends before the open crosses the book alone: the orders that wait are for the open.
bool is_early_halt_cross(const Core& core, Cross cross) {
    return cross == Cross::halt && core.now < core.rules.market_open;
}

/// Everything that could trade in one cross. An Interest's `source` is its place in `slices`.
class Gathering {
public:
    Gathering(const Core& core, const Instrument& instrument, Cross cross)
        : core_(core),
          instrument_(instrument),
          cross_(cross),
          quote_(own_quote(instrument)),
          floor_(view_of(core, instrument).short_sale_floor) {
        if (!is_early_halt_cross(core, cross)) add_waiting(waitlist_of(instrument, cross));
        // The closing cross stands in for the reopening of a symbol that is still paused.
        if (cross == Cross::close && instrument.halted) add_waiting(waitlist_of(instrument, Cross::halt));
        for_cross = interest;
        for (const Side side : both_sides) add_book(side);
    }

    [[nodiscard]] PriceRange range() const {
        return cross_ == Cross::halt || instrument_.halted
                   ? PriceRange{}
                   : allowed_range(quote_, core_.rules.auction_range, instrument_.listing.ticks);
    }

    /// The last rung of the ladder: this venue's midpoint, or after a halt the last trade.
    [[nodiscard]] Price reference() const {
        const bool by_quote = cross_ != Cross::halt && !instrument_.halted;
        for (const Price price : {by_quote ? midpoint_of(quote_) : no_price,
                                  by_quote ? midpoint_of(view_of(core_, instrument_).nbbo) : no_price,
                                  instrument_.last_sale, instrument_.listing.close}) {
            if (exists(price)) return price;
        }
        return no_price;
    }

    [[nodiscard]] CrossPrice price_in(const Auction& auction, PriceRange within) const {
        return auction.find_price(within, reference(), instrument_.listing.ticks);
    }
    [[nodiscard]] const BySide<Price>& quote() const { return quote_; }

    BySide<std::vector<Interest>> interest;
    BySide<std::vector<Interest>> for_cross;  ///< Without the book.
    std::vector<Slice*> slices;

private:
    void add(Slice& slice, Price price, Quantity qty, Kind kind) {
        const Order& order = owner_of(slice);
        const bool is_bound =
            order.marking == Marking::short_sale && kind != Kind::displayed && reaches(Side::sell, price, floor_);
        interest[order.side].push_back({is_bound ? instrument_.listing.ticks.behind(Side::sell, floor_) : price, qty,
                                        sequence_of(slice), kind, slices.size()});
        slices.push_back(&slice);
    }

    void add_waiting(const Waitlist& waitlist) {
        for (const Tracking& waiting : waitlist) {
            if (!waiting.misses_cross) add_waiting(*waiting.order);
        }
    }

    void add_waiting(LiveOrder& order) {
        const OrderState& state = order.state();
        Price price = exists(state.anchor)  ? state.anchor
                      : exists(order.limit) ? Price{order.limit}
                                            : any_price(order.side);
        if (state.attributes.imbalance_only && !instrument_.halted) {
            price = capped(order.side, price, quote_[order.side]);
        }
        add(order, price, order.open, state.attributes.imbalance_only ? Kind::imbalance_only : Kind::on_cross);
    }

    /// Only as deep as the other side could reach.
    void add_book(Side side) {
        const BookSide& book = instrument_.book[side];
        const PriceLevels& far_levels = instrument_.book[opposite(side)].levels();
        Quantity wanted = 0;
        for (const Interest& each : for_cross[opposite(side)]) wanted += each.qty;
        ArenaPtr<Level> level;
        for (Slice* slice = book.first(); slice != nullptr; slice = book.after(*slice)) {
            const bool crosses = far_levels.is_reached_by(slice->level->price);
            if (slice->level != level && !crosses && wanted < 0) break;
            level = slice->level;
            if (owner_of(*slice).attributes().min > 0) continue;
            add(*slice, level->price, slice->qty, slice->tier == Tier::hidden ? Kind::hidden : Kind::displayed);
            if (!crosses) wanted -= slice->qty;
        }
    }

    const Core& core_;
    const Instrument& instrument_;
    Cross cross_;
    BySide<Price> quote_;
    Price floor_;
};

void execute(Core& core, Instrument& instrument, Cross cross, const Gathering& gathering, const Auction& auction,
             const CrossPrice& result) {
    std::vector<Interest> buys = auction.fills(Side::buy, result);
    std::vector<Interest> sells = auction.fills(Side::sell, result);
    for (auto buy = buys.begin(), sell = sells.begin(); buy != buys.end();) {
        const Quantity qty = std::min(buy->qty, sell->qty);
        Slice& buyer = *gathering.slices[buy->source];
        Slice& seller = *gathering.slices[sell->source];
        emit(core, EventKind::trade, owner_of(buyer), qty, result.price, {Cause::cross_trade, {fact(cross)}}).other =
            owner_of(seller).id;
        fill_slice(core, instrument, buyer, qty, result.price);
        fill_slice(core, instrument, seller, qty, result.price);
        buy->qty -= qty;
        sell->qty -= qty;
        buy += buy->qty == 0 ? 1 : 0;
        sell += sell->qty == 0 ? 1 : 0;
    }
    record_sale(core, instrument, result.price);
}

/// Says nothing about a cross that no order is waiting for, unless it must end a pause.
std::optional<Cross> coming_cross(const Core& core, const Instrument& instrument) {
    const Price best_bid = instrument.book[Side::buy].levels().best_price();
    const bool is_crossed = exists(best_bid) && instrument.book[Side::sell].levels().is_reached_by(best_bid);
    if (core.session == Session::pre_market && !instrument.for_open.empty()) return Cross::open;
    if (is_paused_until_close(core, instrument)) return Cross::close;
    if (instrument.halted && core.session != Session::closed && (is_crossed || !instrument.for_open.empty())) {
        return Cross::halt;
    }
    if (core.now < core.rules.market_close && !instrument.for_close.empty()) return Cross::close;
    return std::nullopt;
}

}  // namespace

CrossPrice indicate(const Core& core, const Instrument& instrument, Cross cross) {
    const Gathering gathering(core, instrument, cross);
    const Auction auction(gathering.interest);
    CrossPrice result = gathering.price_in(auction, gathering.range());
    if (exists(result.price)) return result;
    result = auction.at(exists(gathering.reference()) ? gathering.reference() : dollar);
    result.price = no_price;
    result.volume = 0;
    return result;
}

Price run_cross(Core& core, Instrument& instrument, Cross cross) {
    const Gathering gathering(core, instrument, cross);
    const Auction auction(gathering.interest);
    CrossPrice result = gathering.price_in(auction, gathering.range());

    const bool traded_lately = instrument.last_trade_at >= core.rules.market_open - core.rules.opening_trade_window;
    if (cross == Cross::open && exists(result.price) &&
        !passes_opening_tests(result.price, instrument.listing.close, traded_lately ? instrument.last_trade : no_price,
                              gathering.quote(), core.rules.opening_tolerance)) {
        cancel_cross_orders(core, instrument, cross,
                            {Reason::cross_failed, {Cause::opening_tests_failed, {result.price}}});
        result = {};
    }
    if (exists(result.price)) execute(core, instrument, cross, gathering, auction, result);
    const Why why{exists(result.price) ? Cause::cross_priced : Cause::cross_empty,
                  {fact(cross), fact(result.decided_by)}};
    emit(core, EventKind::cross, Order{.symbol = instrument.id}, result.volume, result.price, why).other = index(cross);
    cancel_cross_orders(core, instrument, cross, {Reason::expired, {Cause::cross_leftover, {fact(cross)}}});
    return result.price;
}

void cancel_cross_orders(Core& core, Instrument& instrument, Cross cross, const Refusal& refusal) {
    if (is_early_halt_cross(core, cross)) return;
    std::vector<LiveOrder*> orders = waiting_orders(waitlist_of(instrument, cross), Waiting::for_cross);
    std::ranges::sort(orders, {}, &Order::id);
    for (LiveOrder* order : orders) {
        cancel_whole(core, instrument, *order, order->state().ending ? Refusal(order->state().ending) : refusal);
    }
}

Nanos next_imbalance(const Core& core, const Instrument& instrument) {
    const auto cross = coming_cross(core, instrument);
    if (!cross) return unlimited;
    const Nanos beat = core.rules.reopening_imbalance_every;
    const Nanos next =
        cross == Cross::halt ? (core.now / beat + 1) * beat : next_imbalance_time(*cross, core.rules, core.now);
    return next == forever ? unlimited : next;
}

void publish_imbalance(Core& core, Instrument& instrument) {
    const auto cross = coming_cross(core, instrument);
    if (!cross) return;
    const Gathering gathering(core, instrument, *cross);
    const Auction auction(gathering.interest);
    const CrossPrice near = gathering.price_in(auction, gathering.range());
    const CrossPrice far = *cross == Cross::halt ? near : gathering.price_in(Auction(gathering.for_cross), {});

    // The reference price is the best price within this venue's quote.
    CrossPrice shown = near;
    if (const BySide<Price>& quote = gathering.quote(); !instrument.halted && exists(midpoint_of(quote))) {
        shown = gathering.price_in(auction, {quote[Side::buy], quote[Side::sell]});
    }
    if (!exists(shown.price)) shown = indicate(core, instrument, *cross);

    const Timetable times = timetable_of(Cross::close, core.rules);
    if (cross == Cross::close && core.now == times.imbalance_from) instrument.early_close_reference = shown.price;
    if (cross == Cross::close && core.now == times.market_until) instrument.late_close_reference = shown.price;
    const Order subject{.symbol = instrument.id, .side = shown.imbalance < 0 ? Side::sell : Side::buy};
    const Why why{shown.imbalance != 0 ? Cause::imbalance : Cause::no_imbalance,
                  {std::abs(shown.imbalance), near.price, far.price}};
    emit(core, EventKind::imbalance, subject, shown.volume, shown.price, why).other = index(*cross);
}

}  // namespace venuesim

#include "engine/auctions/auction.hpp"

#include <algorithm>
#include <ranges>

#include "engine/auctions/gathering.hpp"
#include "engine/matching/execute.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/last_sale.hpp"
#include "engine/state/lifetime.hpp"
#include "engine/state/market_view.hpp"
#include "engine/state/waitlists.hpp"
#include "orders/base/invariant.hpp"
#include "orders/decisions/pricing.hpp"

namespace venuesim {
namespace {

/// Pairs the buys with the sells, each in the order that the method gave.
void trade_fills(Core& core, Instrument& instrument, const Gathering& gathering, const Clearing& clearing) {
    Fills fills = gathering.method.fills(gathering.interest, clearing, gathering.view);
    std::vector<Interest>& buys = fills.interest[Side::buy];
    std::vector<Interest>& sells = fills.interest[Side::sell];
    auto buy = buys.begin();
    auto sell = sells.begin();
    while (buy != buys.end() && sell != sells.end()) {
        const Quantity qty = std::min(buy->qty, sell->qty);
        Slice& buyer = *gathering.slices[buy->source];
        Slice& seller = *gathering.slices[sell->source];
        emit(core, EventKind::trade, owner_of(buyer), qty, clearing.price, fills.why).other = owner_of(seller).id;
        fill_slice(core, instrument, buyer, qty, clearing.price);
        fill_slice(core, instrument, seller, qty, clearing.price);
        buy->qty -= qty;
        sell->qty -= qty;
        buy += buy->qty == 0 ? 1 : 0;
        sell += sell->qty == 0 ? 1 : 0;
    }
    invariant(buy == buys.end() && sell == sells.end(), "an auction buys as many shares as it sells");
    instrument.last_trade = clearing.price;
    instrument.last_trade_at = core.now;
    record_sale(core, instrument, clearing.price);
}

/// Nothing is repriced during a halt, so pegs must catch up with the market before they join the auction that ends it.
void price_pegs_again(Core& core, Instrument& instrument) {
    const Context now = context_of(core, instrument);
    std::vector<LiveOrder*> stale;
    for (const Tracking& tracking : instrument.tracked) {
        LiveOrder& order = *tracking.order;
        if (!order.is(Trait::follows_market) || !is_in_play(tracking.waiting)) continue;
        const Price present = tracking.waiting == Waiting::for_price ? no_price : tracking.rank;
        show_market(order, now);
        if (surviving_price(order, now) != present) stale.push_back(&order);
    }
    std::ranges::sort(stale, {}, &Order::sequence);
    for (LiveOrder* order : stale) withdraw(core, instrument, *order);
    const Motive motive;
    for (LiveOrder* order : stale) {
        if (count_update(core, instrument, *order)) work(core, instrument, *order, &motive);
    }
}

/// A failed opening price test ends every order that was for the cross.
bool outlasts_auction(const Core& core, const Order& order, Cross auction, const Refusal& refusal) {
    const TimeInForce then = order.attributes().after_cross;
    if (then == TimeInForce::ioc || !can_follow_cross(then) || order.state().ending) return false;
    const Nanos until = then == TimeInForce::day ? core.rules.market_close : core.rules.system_close;
    const bool has_time_left = auction != Cross::close || core.now < std::min(until, expiry_of(core, order));
    return has_time_left && refusal.reason != Reason::cross_failed;
}

/// It is then worked in its turn, like an order that has waited for the open.
void release_from_auction(Core& core, Instrument& instrument, LiveOrder& order, const NewOrder& terms) {
    withdraw(core, instrument, order);
    Tracking& tracking = tracking_of(order);
    order.tif = terms.tif;
    tracking.attributes = attributes_of(terms);
    classify(order, profile_of(terms), core.firm(order.firm).role, core.rules);
    tracking.anchor = no_price;
    tracking.waiting = Waiting::for_open;
    instrument.for_open.push_back(tracking);
    count_off_book(core, instrument, order);
}

}  // namespace

Clearing indicate(const Core& core, const Instrument& instrument, Cross auction) {
    const Gathering gathering = gather(core, instrument, auction);
    return gathering.method.price(gathering.interest, gathering.view);
}

Delay delay_of(const Core& core, const Instrument& instrument, Cross auction) {
    if (method_of(auction, core.rules).delay == nullptr) return {};
    const Gathering gathering = gather(core, instrument, auction);
    return gathering.method.delay(gathering.interest, gathering.view);
}

Nanos next_on_close_release(const Core& core, const Instrument& instrument) {
    const bool is_to_come = core.rules.on_close_release != 0 && !instrument.for_close.empty() &&
                            core.now < on_close_release_time(core.rules);
    return is_to_come ? on_close_release_time(core.rules) : unlimited;
}

void release_on_close_orders(Core& core, Instrument& instrument) {
    if (core.rules.on_close_release == 0 || instrument.for_close.empty() ||
        core.now < on_close_release_time(core.rules) || instrument.session != Session::market)
        return;
    const std::vector<LiveOrder*> orders = waiting_orders(instrument.for_close, Waiting::for_cross);
    for (LiveOrder* order : orders) {
        NewOrder terms = terms_after_cross(terms_of(*order));
        terms.tif = TimeInForce::day;
        release_from_auction(core, instrument, *order, terms);
        emit(core, EventKind::triggered, *order, order->open, order->limit,
             {Cause::released_for_close, {core.rules.on_close_release}});
    }
    // They alone, for an order that waits out a halt would lose its time if it were worked again.
    const auto ids =
        orders | std::views::reverse | std::views::transform([](const LiveOrder* order) { return order->id; });
    instrument.released.insert(instrument.released.begin(), ids.begin(), ids.end());
}

Price run_auction(Core& core, Instrument& instrument, Cross auction) {
    if (instrument.halted) price_pegs_again(core, instrument);
    instrument.last_imbalance.reset();
    const Gathering gathering = gather(core, instrument, auction);
    const Clearing clearing = gathering.method.price(gathering.interest, gathering.view);
    const bool is_worth_telling = gathering.method.delay == nullptr || !gathering.slices.empty();
    if (clearing.failure) {
        cancel_auction_orders(core, instrument, auction, clearing.failure);
    } else if (exists(clearing.price)) {
        trade_fills(core, instrument, gathering, clearing);
        if (auction == Cross::close) instrument.closing_price = clearing.price;
    }
    if (is_worth_telling) {
        emit(core, EventKind::cross, Order{.symbol = instrument.id}, clearing.volume, clearing.price, clearing.why)
            .other = index(auction);
    }
    cancel_auction_orders(core, instrument, auction, {Reason::expired, {Cause::cross_leftover, {fact(auction)}}});
    return clearing.price;
}

void cancel_auction_orders(Core& core, Instrument& instrument, Cross auction, const Refusal& refusal) {
    if (is_early_reopening(core, auction)) return;
    std::vector<LiveOrder*> orders;
    for (const Tracking& each : waitlist_of(instrument, auction)) {
        if (each.waiting == Waiting::for_cross || each.ending) orders.push_back(each.order);
    }
    std::ranges::sort(orders, {}, &Order::id);
    bool has_released = false;
    for (LiveOrder* order : orders) {
        if (outlasts_auction(core, *order, auction, refusal)) {
            release_from_auction(core, instrument, *order, terms_after_cross(terms_of(*order)));
            has_released = true;
        } else {
            cancel_whole(core, instrument, *order, order->state().ending ? Refusal(order->state().ending) : refusal);
        }
    }
    if (has_released) release_waiting_orders(core, instrument);
}

}  // namespace venuesim

#include "engine/state/waitlists.hpp"

#include <algorithm>
#include <iterator>

#include "engine/state/auction_view.hpp"
#include "engine/state/book_changes.hpp"
#include "orders/auctions/timetable.hpp"

namespace venuesim {
namespace {

Admission admit(const Core& core, const Instrument& instrument, const NewOrder& order) {
    const Cross auction = auction_for(order.tif, core.rules, core.now);
    return method_of(auction, core.rules).admit(order, auction_view(core, instrument, auction));
}

Why why_it_waits(const Core& core, const Instrument& instrument, const Order& order, Cross auction) {
    if (auction == Cross::close && core.rules.on_close_release != 0)
        return {Cause::awaits_release, {on_close_release_time(core.rules)}};
    if (is_for_auction(order.tif)) return {Cause::awaits_cross, {fact(auction)}};
    if (!awaits_session(core, instrument, order.tif, order.is_market())) return {Cause::market_awaits_reopening};
    const Nanos start = session_start(order.tif, order.is_market(), instrument.listing, core.standing_rules);
    const bool is_day_order = order.tif == TimeInForce::day && start == core.rules.market_open;
    return {is_day_order ? Cause::awaits_open : Cause::awaits_session, {start}};
}

}  // namespace

std::vector<LiveOrder*> waiting_orders(const Waitlist& waitlist, Waiting waiting) {
    std::vector<LiveOrder*> orders;
    for (const Tracking& each : waitlist) {
        if (each.waiting == waiting) orders.push_back(each.order);
    }
    return orders;
}

void await_auction(Core& core, Instrument& instrument, LiveOrder& order) {
    Tracking& tracking = track(core, instrument, order);
    const Cross auction = auction_for(order.tif, core.rules, core.now);
    tracking.waiting = is_for_auction(order.tif) ? Waiting::for_cross : Waiting::for_open;
    const Admission admission = admit(core, instrument, terms_of(order));
    tracking.misses_cross = !admission.takes_part || !has_auction(auction, instrument.listing, core.rules);
    if (admission.only_offsets.is_given()) tracking.attributes.imbalance_only = true;
    waitlist_of(instrument, auction).push_back(tracking);
    count_off_book(core, instrument, order);
    if (exists(admission.limit)) {
        tracking.anchor = admission.limit;
        if (admission.limit != order.limit)
            emit(core, EventKind::priced, order, order.open, admission.limit, admission.why);
    }
    emit(core, EventKind::held, order, order.open, no_price,
         admission.only_offsets.or_else(why_it_waits(core, instrument, order, auction)));
}

void release_waiting_orders(const Core& core, Instrument& instrument) {
    std::vector<LiveOrder*> orders = waiting_orders(instrument.for_open, Waiting::for_open);
    // Orders that go on queuing get new times, so those for the open alone must get theirs in turn.
    if (instrument.halted && core.rules.queues())
        std::ranges::copy(waiting_orders(instrument.for_open, Waiting::for_cross), std::back_inserter(orders));
    std::ranges::sort(orders, std::greater{}, &Order::sequence);
    instrument.released.clear();
    for (const LiveOrder* order : orders) {
        if (!awaits_session(core, instrument, order->tif, order->is_market())) instrument.released.push_back(order->id);
    }
}

Refusal check_admission(const Core& core, const Instrument& instrument, const NewOrder& order) {
    return is_for_auction(order.tif) ? admit(core, instrument, order).refusal : Refusal{};
}

}  // namespace venuesim

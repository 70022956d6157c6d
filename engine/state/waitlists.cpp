#include "engine/state/waitlists.hpp"

#include "engine/state/book_changes.hpp"
#include "orders/auctions/timetable.hpp"

namespace venuesim {
namespace {

bool is_late_limit_on_close(const Core& core, TimeInForce tif, const Attributes& attributes) {
    return tif == TimeInForce::close && !attributes.imbalance_only &&
           core.now >= timetable_of(Cross::close, core.rules).market_until;
}

}  // namespace

std::vector<LiveOrder*> waiting_orders(const Waitlist& waitlist, Waiting waiting) {
    std::vector<LiveOrder*> orders;
    for (const Tracking& each : waitlist) {
        if (each.waiting == waiting) orders.push_back(each.order);
    }
    return orders;
}

void await_cross(Core& core, Instrument& instrument, LiveOrder& order) {
    Tracking& tracking = track(core, instrument, order);
    const bool is_day_order = !is_for_auction(order.tif);
    const Cross cross = cross_for(order.tif, core.rules, core.now);
    tracking.waiting = is_day_order ? Waiting::for_open : Waiting::for_cross;
    tracking.misses_cross = is_day_order && (core.now >= timetable_of(Cross::open, core.rules).market_until ||
                                             exists(tracking.attributes.stop) || tracking.attributes.min > 0 ||
                                             !core.rules.offers(Feature::auction));
    waitlist_of(instrument, cross).push_back(tracking);
    if (is_late_limit_on_close(core, order.tif, tracking.attributes)) {
        const Price cap = best_of(order.side, instrument.early_close_reference, instrument.late_close_reference);
        tracking.anchor =
            capped(order.side, order.limit, instrument.listing.ticks.round_passive(opposite(order.side), cap));
        if (tracking.anchor != order.limit) {
            emit(core, EventKind::priced, order, order.open, tracking.anchor, {Cause::late_order_capped, {cap}});
        }
    }
    emit(core, EventKind::held, order, order.open, no_price,
         is_day_order ? Why{Cause::awaits_open, {core.rules.market_open}} : Why{Cause::awaits_cross, {fact(cross)}});
}

Refusal check_late_order(const Core& core, const Instrument& instrument, const NewOrder& order) {
    if (!is_late_limit_on_close(core, order.tif, attributes_of(order)) || exists(instrument.late_close_reference)) {
        return {};
    }
    return {Reason::closed, {Cause::late_order_unpriced, {timetable_of(Cross::close, core.rules).market_until}}};
}

}  // namespace venuesim

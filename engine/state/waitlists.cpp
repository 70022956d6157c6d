#include "engine/state/waitlists.hpp"

#include "engine/state/auction_view.hpp"
#include "engine/state/book_changes.hpp"
#include "orders/auctions/timetable.hpp"

namespace venuesim {
namespace {

Admission admit(const Core& core, const Instrument& instrument, const NewOrder& order) {
    const Cross auction = auction_for(order.tif, core.rules, core.now);
    return method_of(auction, core.rules).admit(order, auction_view(core, instrument, auction));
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
    const bool is_day_order = !is_for_auction(order.tif);
    const Cross auction = auction_for(order.tif, core.rules, core.now);
    tracking.waiting = is_day_order ? Waiting::for_open : Waiting::for_cross;
    const Admission admission = admit(core, instrument, terms_of(order));
    const bool stays_out =
        !core.rules.offers(Feature::auction) || order.is(Trait::waits_for_trigger) || order.is(Trait::skips_auctions);
    tracking.misses_cross = !admission.takes_part || (is_day_order && stays_out);
    waitlist_of(instrument, auction).push_back(tracking);
    if (exists(admission.limit)) {
        tracking.anchor = admission.limit;
        if (admission.limit != order.limit)
            emit(core, EventKind::priced, order, order.open, admission.limit, admission.why);
    }
    emit(core, EventKind::held, order, order.open, no_price,
         is_day_order ? Why{Cause::awaits_open, {core.rules.market_open}} : Why{Cause::awaits_cross, {fact(auction)}});
}

Refusal check_admission(const Core& core, const Instrument& instrument, const NewOrder& order) {
    return is_for_auction(order.tif) ? admit(core, instrument, order).refusal : Refusal{};
}

}  // namespace venuesim

#include "engine/auctions/halts.hpp"

#include <algorithm>

#include "engine/auctions/auction.hpp"
#include "engine/auctions/band_updates.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"
#include "engine/state/phase.hpp"
#include "engine/state/waitlists.hpp"

namespace venuesim {
namespace {

/// A root's event speaks for all its series, since some of them may be idle.
bool speaks_for_itself(const Instrument& instrument, HaltKind kind) {
    return instrument.kind == Instrument::Kind::stock || (kind != HaltKind::with_root && kind != HaltKind::breaker);
}

void halt(Core& core, Instrument& instrument, HaltKind kind, Status status, const Why& why) {
    if (is_queuing(instrument)) {  // It starts again when this halt ends.
        instrument.halts.reset(index(HaltKind::queuing));
        if (instrument.reopening->ends == HaltKind::queuing) instrument.reopening.reset();
    }
    if (!instrument.halted) instrument.bid_before_halt = view_of(core, instrument).nbbo[Side::buy];
    instrument.halts.set(index(kind));
    instrument.halted = true;
    if (speaks_for_itself(instrument, kind)) announce(core, instrument, status, why);
    note_market_move(instrument);
}

void find_orders_that_end(const Core& core, const Instrument& instrument, std::vector<LiveOrder*>& orders) {
    const bool ends_hidden = !is_listed_here(instrument.listing, core.rules);
    for (const Tracking& tracking : instrument.tracked) {
        LiveOrder& order = *tracking.order;
        if (order.is(Trait::ends_in_halt) || (ends_hidden && order.hidden && !order.recorded)) orders.push_back(&order);
    }
}

void cancel_for_halt(Core& core, std::vector<LiveOrder*>& orders) {
    std::ranges::sort(orders, {}, &Order::id);
    for (LiveOrder* order : orders) {
        const Cause cause = order->is(Trait::ends_in_halt) ? Cause::halt_ends_midpoint : Cause::halt_ends_hidden;
        cancel_whole(core, core.instrument(order->symbol), *order, {Reason::halted, {cause}});
    }
}

/// Where no auction has matched all that they can, the orders that came during the halt leave the book, to be worked
/// one by one.
void queue_unmatched_orders(Core& core, Instrument& instrument) {
    for (Tracking& tracking : instrument.tracked) {
        if (!tracking.unmatched || tracking.waiting != Waiting::no) continue;
        withdraw(core, instrument, *tracking.order);
        tracking.unmatched = false;
        tracking.waiting = Waiting::for_open;
        instrument.for_open.push_back(tracking);
        count_off_book(core, instrument, *tracking.order);
    }
}

}  // namespace

void begin_halt(Core& core, Instrument& instrument, HaltKind kind, Status status, const Why& why) {
    if (instrument.halts[index(kind)]) return;
    halt(core, instrument, kind, status, why);
    std::vector<LiveOrder*> ended;
    find_orders_that_end(core, instrument, ended);
    cancel_for_halt(core, ended);
}

void end_halt(Core& core, Instrument& instrument, HaltKind kind, const Why& why) {
    if (!instrument.halts[index(kind)]) return;
    instrument.halts.reset(index(kind));
    if (instrument.reopening && instrument.reopening->ends == kind) instrument.reopening.reset();
    if (instrument.halts.any()) return;
    const bool holds_auction = reopens_by_auction(core, instrument);
    if (holds_auction && queue_if_delayed(core, instrument, Cross::halt)) return;
    const Price price = holds_auction ? run_auction(core, instrument, Cross::halt) : no_price;
    if (speaks_for_itself(instrument, kind)) announce(core, instrument, Status::trading, why);
    lift_halts(core, instrument);
    restart_luld(core, instrument, price);
}

bool queue_if_delayed(Core& core, Instrument& instrument, Cross auction) {
    const Why why = delay_of(core, instrument, auction).why;
    if (!why.is_given()) return false;
    halt(core, instrument, HaltKind::queuing, Status::queuing, why);
    instrument.reopening = std::make_unique<Reopening>(Reopening{
        .ends = HaltKind::queuing, .deadline = core.now + core.rules.rotation.forced_after, .auction = auction});
    return true;
}

void review_queuing(Core& core, Instrument& instrument) {
    const Cross auction = instrument.reopening->auction;
    const Delay delay = delay_of(core, instrument, auction);
    if (!delay.why.is_given()) {
        run_auction(core, instrument, auction);
        resume_trading(core, instrument, {Cause::rotation_over});
    } else if (delay.can_be_forced && core.now >= instrument.reopening->deadline) {
        cancel_auction_orders(core, instrument, auction, {Reason::expired, {Cause::cross_leftover, {fact(auction)}}});
        resume_trading(core, instrument, {Cause::forced_open, {core.rules.rotation.forced_after}});
    }
}

void resume_trading(Core& core, Instrument& instrument, const Why& why) {
    announce(core, instrument, Status::trading, why);
    lift_halts(core, instrument);
}

void lift_halts(Core& core, Instrument& instrument) {
    instrument.halts.reset();
    instrument.halted = false;
    instrument.reopening.reset();
    instrument.last_imbalance.reset();
    if (is_on_parity(instrument)) {  // No order from before or during a halt is a setter.
        for (const Side side : both_sides) instrument.allocation[side].setters_from = core.sequence + 1;
    }
    if (!has_auction(Cross::halt, instrument.listing, core.rules) || core.rules.queues())
        queue_unmatched_orders(core, instrument);
    release_waiting_orders(core, instrument);
    note_market_move(instrument);
}

void halt_every_symbol(Core& core, const Why& why) {
    std::vector<LiveOrder*> ended;
    for (const auto& instrument : core.instruments) {
        halt(core, *instrument, HaltKind::breaker, Status::halted, why);
        find_orders_that_end(core, *instrument, ended);
    }
    cancel_for_halt(core, ended);
}

}  // namespace venuesim

#include "engine/auctions/halts.hpp"

#include <algorithm>

#include "engine/auctions/auction.hpp"
#include "engine/auctions/band_updates.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"

namespace venuesim {
namespace {

void halt(Core& core, Instrument& instrument, HaltKind kind, Status status, const Why& why) {
    instrument.halts.set(index(kind));
    instrument.halted = true;
    announce(core, instrument, status, why);
    note_market_move(instrument);
}

void find_midpoint_orders(const Instrument& instrument, std::vector<LiveOrder*>& orders) {
    for (const Tracking& tracking : instrument.tracked) {
        if (tracking.order->is(Trait::ends_in_halt)) orders.push_back(tracking.order);
    }
}

void cancel_midpoint_orders(Core& core, std::vector<LiveOrder*>& orders) {
    std::ranges::sort(orders, {}, &Order::id);
    for (LiveOrder* order : orders) {
        cancel_whole(core, core.instrument(order->symbol), *order, {Reason::halted, {Cause::halt_ends_midpoint}});
    }
}

}  // namespace

void begin_halt(Core& core, Instrument& instrument, HaltKind kind, Status status, const Why& why) {
    if (instrument.halts[index(kind)]) return;
    halt(core, instrument, kind, status, why);
    std::vector<LiveOrder*> at_midpoint;
    find_midpoint_orders(instrument, at_midpoint);
    cancel_midpoint_orders(core, at_midpoint);
}

void end_halt(Core& core, Instrument& instrument, HaltKind kind, const Why& why) {
    if (!instrument.halts[index(kind)]) return;
    instrument.halts.reset(index(kind));
    if (instrument.halts.any()) return;
    const Price price = core.follows_recording ? no_price : run_auction(core, instrument, Cross::halt);
    instrument.halted = false;
    announce(core, instrument, Status::trading, why);
    restart_luld(core, instrument, price);
    note_market_move(instrument);
}

void halt_every_symbol(Core& core, const Why& why) {
    std::vector<LiveOrder*> at_midpoint;
    for (const auto& instrument : core.instruments) {
        halt(core, *instrument, HaltKind::breaker, Status::halted, why);
        find_midpoint_orders(*instrument, at_midpoint);
    }
    cancel_midpoint_orders(core, at_midpoint);
}

}  // namespace venuesim

#include "engine/auctions/imbalance.hpp"

#include <algorithm>
#include <utility>

#include "engine/auctions/auction.hpp"
#include "engine/auctions/gathering.hpp"
#include "engine/state/phase.hpp"
#include "engine/state/waitlists.hpp"
#include "orders/auctions/timetable.hpp"

namespace venuesim {
namespace {

bool is_book_crossed(const Instrument& instrument) {
    const Price best_bid = instrument.book[Side::buy].levels().best_price();
    return exists(best_bid) && instrument.book[Side::sell].levels().is_reached_by(best_bid);
}

bool awaits_halt_auction(const Core& core, const Instrument& instrument) {
    return instrument.halted && instrument.session != Session::closed &&
           has_auction(Cross::halt, instrument.listing, core.rules);
}

/// A halted book that is not crossed where it rests may be so at its orders' own prices. It takes time to find out.
bool may_cross_unseen(const Core& core, const Instrument& instrument) {
    return awaits_halt_auction(core, instrument) && !instrument.tracked.empty() && !is_book_crossed(instrument) &&
           !instrument.book[Side::buy].levels().empty() && !instrument.book[Side::sell].levels().empty();
}

/// Says nothing about an auction that no order is waiting for, unless it must end a pause or take back what it said.
std::optional<Cross> coming_auction(const Core& core, const Instrument& instrument, bool is_crossed) {
    const auto is_held = [&](Cross auction) { return has_auction(auction, instrument.listing, core.rules); };
    const auto is_awaited = [&](Cross auction) {
        const bool was_announced = instrument.last_imbalance && instrument.last_imbalance->auction == auction;
        return is_held(auction) && (!waitlist_of(instrument, auction).empty() || was_announced);
    };
    if (instrument.session == Session::pre_market && is_awaited(Cross::open)) return Cross::open;
    if (is_paused_until_close(core, instrument) && is_held(Cross::close)) return Cross::close;
    if (awaits_halt_auction(core, instrument) && (is_crossed || is_awaited(Cross::halt))) return Cross::halt;
    if (core.now < core.rules.market_close && is_awaited(Cross::close)) return Cross::close;
    return std::nullopt;
}

/// The message at the cut-off decides what becomes of later orders.
bool is_binding(const Core& core, Cross auction) {
    return auction != Cross::halt && core.now == timetable_of(auction, core.rules).market_until;
}

void remember(const Core& core, Instrument& instrument, Cross auction, const Indication& indication) {
    if (auction == Cross::halt) return;
    const Timetable times = timetable_of(auction, core.rules);
    Published& published = instrument.published.at(index(auction));
    if (core.now == times.imbalance_from) published.first = indication;
    if (is_binding(core, auction)) published.at_cut_off = indication;
}

}  // namespace

std::optional<Cross> next_auction(const Core& core, const Instrument& instrument) {
    if (is_queuing(instrument) && instrument.reopening != nullptr) return instrument.reopening->auction;
    return coming_auction(core, instrument, true);
}

Nanos next_imbalance(const Core& core, const Instrument& instrument) {
    const auto next_of = [&](std::optional<Cross> auction) {
        const Nanos next = auction ? next_imbalance_time(*auction, core.rules, core.now) : forever;
        return next == forever ? unlimited : next;
    };
    Nanos next = next_of(coming_auction(core, instrument, is_book_crossed(instrument)));
    // A pause may last into the minutes in which only the close can end it.
    if (is_only_paused(instrument) && has_auction(Cross::close, instrument.listing, core.rules))
        next = std::min(next, next_of(Cross::close));
    return may_cross_unseen(core, instrument) ? std::min(next, next_of(Cross::halt)) : next;
}

void publish_imbalance(Core& core, Instrument& instrument) {
    const bool is_crossed = is_book_crossed(instrument) ||
                            (may_cross_unseen(core, instrument) && indicate(core, instrument, Cross::halt).volume > 0);
    const auto auction = coming_auction(core, instrument, is_crossed);
    if (!auction || next_imbalance_time(*auction, core.rules, core.now - 1) != core.now) return;
    // While one command runs the clock, only an event can change what there is to say.
    const auto moment = [&] { return std::pair(core.clock_moves, core.events.size()); };
    LastImbalance* last = instrument.last_imbalance.get();
    const bool is_repeated = core.rules.imbalance_repeats != 0 && core.now % core.rules.imbalance_repeats == 0;
    const bool can_skip = last != nullptr && !is_repeated && last->auction == *auction && !is_binding(core, *auction);
    if (can_skip && std::exchange(last->checked_at, moment()) == moment()) return;

    const Gathering gathering = gather(core, instrument, *auction);
    const ImbalanceMessage message = gathering.method.imbalance(gathering.interest, gathering.view);
    const Indication& indication = message.indication;
    if (can_skip && message.says_the_same_as(last->message)) return;
    remember(core, instrument, *auction, indication);
    const Order subject{.symbol = instrument.id, .side = indication.imbalance < 0 ? Side::sell : Side::buy};
    Event& event = emit(core, EventKind::imbalance, subject, indication.paired, indication.price, message.why);
    event.other = index(*auction);
    event.shown = message.unpaired.value_or(no_price);
    if (gathering.method.repeats_messages) return;
    instrument.last_imbalance = std::make_unique<LastImbalance>(LastImbalance{*auction, message, moment()});
}

}  // namespace venuesim

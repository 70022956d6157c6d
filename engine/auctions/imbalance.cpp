#include "engine/auctions/imbalance.hpp"

#include "engine/auctions/gathering.hpp"
#include "engine/state/phase.hpp"
#include "orders/auctions/timetable.hpp"

namespace venuesim {
namespace {

/// Says nothing about an auction that no order is waiting for, unless it must end a pause.
std::optional<Cross> coming_auction(const Core& core, const Instrument& instrument) {
    const Price best_bid = instrument.book[Side::buy].levels().best_price();
    const bool is_crossed = exists(best_bid) && instrument.book[Side::sell].levels().is_reached_by(best_bid);
    if (instrument.session == Session::pre_market && !instrument.for_open.empty()) return Cross::open;
    if (is_paused_until_close(core, instrument)) return Cross::close;
    if (instrument.halted && instrument.session != Session::closed && (is_crossed || !instrument.for_open.empty())) {
        return Cross::halt;
    }
    if (core.now < core.rules.market_close && !instrument.for_close.empty()) return Cross::close;
    return std::nullopt;
}

void remember(const Core& core, Instrument& instrument, Cross auction, const Indication& indication) {
    if (auction == Cross::halt) return;
    const Timetable times = timetable_of(auction, core.rules);
    Published& published = instrument.published.at(index(auction));
    if (core.now == times.imbalance_from) published.first = indication;
    if (core.now == times.market_until) published.at_cut_off = indication;
}

}  // namespace

Nanos next_imbalance(const Core& core, const Instrument& instrument) {
    const auto auction = coming_auction(core, instrument);
    const Nanos next = auction ? next_imbalance_time(*auction, core.rules, core.now) : forever;
    return next == forever ? unlimited : next;
}

void publish_imbalance(Core& core, Instrument& instrument) {
    const auto auction = coming_auction(core, instrument);
    if (!auction) return;
    const Gathering gathering = gather(core, instrument, *auction);
    const auto [indication, why] = gathering.method.imbalance(gathering.interest, gathering.view);
    remember(core, instrument, *auction, indication);
    const Order subject{.symbol = instrument.id, .side = indication.imbalance < 0 ? Side::sell : Side::buy};
    emit(core, EventKind::imbalance, subject, indication.paired, indication.price, why).other = index(*auction);
}

}  // namespace venuesim

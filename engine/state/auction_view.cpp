#include "engine/state/auction_view.hpp"

#include "engine/state/market_view.hpp"

namespace venuesim {

AuctionView auction_view(const Core& core, const Instrument& instrument, Cross auction) {
    const auto best_shown = [&](Side side) { return instrument.book[side].best_shown(instrument.listing.lot); };
    return {.auction = auction,
            .rules = core.rules,
            .listing = instrument.listing,
            .now = core.now,
            .halted = instrument.halted,
            .quote = {{best_shown(Side::buy), best_shown(Side::sell)}},
            .nbbo = view_of(core, instrument).nbbo,
            .last_sale = instrument.last_sale,
            .last_trade = instrument.last_trade,
            .last_trade_at = instrument.last_trade_at,
            .published = auction == Cross::halt ? Published{} : instrument.published.at(index(auction))};
}

}  // namespace venuesim

#include "engine/auctions/band_updates.hpp"

#include <utility>

#include "engine/state/market_view.hpp"

namespace venuesim {

void set_bands(Core& core, Instrument& instrument) {
    LuldState& plan = *instrument.luld;
    if (!exists(plan.reference.price())) return;
    const bool near_close = core.now >= core.rules.market_close - bands_double_in_last;
    const PriceBands bands = bands_around(plan.reference.price(), instrument.listing, near_close);
    if (std::exchange(plan.published, bands.prices) == bands.prices) return;
    instrument.bands = bands.prices;
    const Why why{exists(bands.prices[Side::sell]) ? Cause::bands_set : Cause::upper_band_set,
                  {plan.reference.price(), bands.width.rate > 0 ? -bands.width.rate : bands.width.floor}};
    emit(core, EventKind::bands, Order{.symbol = instrument.id}, 0, bands.prices[Side::sell], why).shown =
        bands.prices[Side::buy];
    note_market_move(instrument);
}

void restart_luld(Core& core, Instrument& instrument, Price price) {
    if (!instrument.luld) return;
    LuldState& plan = *instrument.luld;
    const Price fallback = plan.state == Status::paused ? plan.pausing_band : plan.reference.price();
    plan.state = Status::within_bands;
    if (instrument.session != Session::market) return;  // A reopening before the open sets no reference price.
    plan.reference.restart(core.now, exists(price) ? price : fallback);
    if (exists(price)) plan.reference.add_trade(core.now, price);
    set_bands(core, instrument);
}

}  // namespace venuesim

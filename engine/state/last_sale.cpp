#include "engine/state/last_sale.hpp"

#include <utility>

#include "engine/state/market_view.hpp"
#include "engine/state/triggers.hpp"
#include "engine/state/underlying.hpp"
#include "engine/state/waitlists.hpp"

namespace venuesim {

void watch_sale(const Core& core, Instrument& instrument, Price price) {
    instrument.watchlist.note_sale();
    if (is_asleep(core, instrument)) return;
    for (const Side direction : both_sides) {
        if (!instrument.triggers[direction].empty() && may_trigger_stops(core, instrument))
            show_to_triggers(instrument, direction, {Print::Kind::sale, price});
    }
    if (instrument.session != Session::market) return;
    if (instrument.luld) instrument.luld->reference.add_trade(core.now, price);
    const Price close = instrument.listing.close;
    if (core.rules.short_sale_rule && exists(close) && price * 10 <= close * 9) instrument.triggering_sale = price;
}

void check_short_sale_trigger(Core& core, Instrument& instrument) {
    const Price sale = std::exchange(instrument.triggering_sale, no_price);
    if (!exists(sale)) return;
    instrument.restriction_carries = true;
    if (std::exchange(instrument.short_sales_restricted, true)) return;
    announce(core, instrument, Status::ssr_on, {Cause::short_sales_restricted, {sale, instrument.listing.close}});
    note_market_move(instrument);
}

}  // namespace venuesim

#include "engine/commands/take_locked.hpp"

#include "engine/matching/trade_now.hpp"
#include "engine/settling/settle.hpp"
#include "engine/state/waitlists.hpp"

namespace venuesim {

void apply(Core& core, const TakeLocked& request) {
    LiveOrder* order = core.orders.find(request.id);
    if (order == nullptr) return reject(core, {.id = request.id}, {Reason::unknown_order, {Cause::no_such_order}});
    if (!core.rules.offers(Feature::trade_now)) {
        return reject(core, terms_of(*order), {Reason::unsupported, {Cause::not_offered, {fact(Feature::trade_now)}}});
    }
    Instrument& instrument = core.instrument(order->symbol);
    if (order->extra == nullptr || order->level == nullptr || order->tier != Tier::hidden) return;
    if (!is_trading(core, instrument)) return;
    take_from_rest(core, instrument, *order, no_price);
    settle(core, instrument);
}

}  // namespace venuesim

#include "engine/mass_cancel.hpp"

#include "engine/settling.hpp"

namespace venuesim {
namespace {

void cancel_all(Core& core, const std::function<bool(const LiveOrder&)>& chosen, const Refusal& refusal) {
    cancel_together(core, core.orders.select(chosen), [&](const LiveOrder&) { return refusal; });
    review_exposure(core);
}

}  // namespace

void apply(Core& core, const Disconnect& disconnect) {
    const auto goes = [&](const Order& order) {
        return order.port == disconnect.port &&
               (disconnect.cancel || core.firm(order.firm).risk.limits().cancel_on_disconnect);
    };
    cancel_all(core, goes, {Reason::disconnect, {Cause::disconnected}});
}

void apply(Core& core, const Kill& kill) {
    core.firm_names.require(index(kill.firm));
    RiskAccount& risk = core.firm(kill.firm).risk;
    RiskLimits limits = risk.limits();
    limits.killed = kill.on;
    risk.set_limits(std::move(limits));
    if (kill.on) {
        cancel_all(core, [&](const Order& order) { return order.firm == kill.firm; },
                   {Reason::killed, {Cause::killed}});
    }
}

}  // namespace venuesim

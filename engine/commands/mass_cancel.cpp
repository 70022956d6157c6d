#include "engine/commands/mass_cancel.hpp"

#include "engine/settling/settle.hpp"
#include "engine/state/find_orders.hpp"
#include "orders/auctions/timetable.hpp"

namespace venuesim {
namespace {

void cancel_all(Core& core, const std::vector<LiveOrder*>& orders, const Refusal& refusal) {
    cancel_together(core, orders, [&](const LiveOrder&) { return refusal; });
    check_exposure(core);
}

std::optional<SymbolId> root_named(const Core& core, std::optional<SymbolId> symbol) {
    if (!symbol) return std::nullopt;
    core.symbol_names.require(index(*symbol));
    return core.root_of(*symbol);
}

}  // namespace

void apply(Core& core, const Disconnect& disconnect) {
    const auto is_affected = [&](const Firm& firm) {
        return firm.orders.may_hold_orders_of(disconnect.port) &&
               (disconnect.cancel || firm.risk.limits().cancel_on_disconnect);
    };
    const auto is_taken = [&](const Order& order) {
        return order.port == disconnect.port && !lock_in(order, core.rules, core.now);
    };
    cancel_all(core, select_orders(core, is_affected, is_taken), {Reason::disconnect, {Cause::disconnected}});
}

void apply(Core& core, const Kill& kill) {
    core.firm_names.require(index(kill.firm));
    FirmRisk& risk = core.firm(kill.firm).risk;
    RiskLimits limits = risk.limits();
    limits.killed = kill.on;
    risk.set_limits(std::move(limits));
    if (kill.on) cancel_all(core, orders_of(core, {&kill.firm, 1}), {Reason::killed, {Cause::killed}});
}

void apply(Core& core, const Purge& purge) {
    core.firm_names.require(index(purge.firm));
    const std::optional<SymbolId> root = root_named(core, purge.root);
    if (purge.lock_out) core.firm(purge.firm).risk.lock_out(root, {});
    std::vector<LiveOrder*> orders = orders_in_root(core, purge.firm, root);
    std::erase_if(orders, [&](const LiveOrder* order) {
        return order->port != purge.port.value_or(order->port) || lock_in(*order, core.rules, core.now).has_value();
    });
    cancel_all(core, orders, {Reason::user, {Cause::purged}});
}

void apply(Core& core, const Unlock& unlock) {
    core.firm_names.require(index(unlock.firm));
    core.firm(unlock.firm).risk.unlock(root_named(core, unlock.root));
}

}  // namespace venuesim

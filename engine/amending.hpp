// Cancels, replaces and bulk messages.
#pragma once

#include <algorithm>

#include "engine/resting.hpp"
#include "engine/settling.hpp"
#include "orders/replace_priority.hpp"

namespace venuesim {

/// The open order that `firm` may amend, or null.
inline LiveOrder* find_own(const Core& core, OrderId id, const std::optional<FirmId>& firm) {
    LiveOrder* order = core.orders.find(id);
    return order != nullptr && (!firm || *firm == order->firm) ? order : nullptr;
}

/// A cancel that must be refused, or must wait for a cross or for shares that are away. Returns false for any other.
bool refuse_or_defer(Core& core, const Cancel& cancel, LiveOrder* order);

inline void apply(Core& core, const Cancel& cancel) {
    LiveOrder* order = find_own(core, cancel.id, cancel.firm);
    if ((order == nullptr || cancel.qty || order->extra != nullptr) && refuse_or_defer(core, cancel, order)) {
        [[unlikely]] {}
        return;
    }
    Instrument& instrument = core.instrument(order->symbol);
    const Quantity qty = std::min<Quantity>(cancel.qty.value_or(order->open), order->open);
    cancel_shares(core, instrument, *order, qty, {Reason::user, {Cause::user_cancel, {order->open}}});
    if (order->open == 0) retire(core, instrument, *order);
    settle(core, instrument);
}

void apply(Core& core, const Replace& replace);
void apply(Core& core, const Bulk& bulk);

/// Gives an order new terms and reports it. Returns true if it keeps its place; otherwise it has left
/// the book, and the caller must work it. `wanted.qty` is the new open size.
bool amend(Core& core, Instrument& instrument, LiveOrder& order, const NewOrder& wanted, Amendment how);

}  // namespace venuesim

// Cancels, replaces and bulk messages.
#pragma once

#include <algorithm>

#include "engine/settling/settle.hpp"
#include "engine/state/book_changes.hpp"
#include "orders/decisions/replace_priority.hpp"

namespace venuesim {

/// The open order that `firm` may amend, or null.
inline LiveOrder* find_own(const Core& core, OrderId id, const std::optional<FirmId>& firm) {
    LiveOrder* order = core.orders.find(id);
    return order != nullptr && (!firm || *firm == order->firm) ? order : nullptr;
}

/// Each takes the command through every stage.
void cancel_order(Core& core, const Cancel& cancel);
void replace_order(Core& core, const Replace& replace);
void apply(Core& core, const Bulk& bulk);

/// Gives an order new terms and reports it. Returns true if it keeps its place; otherwise it has left
/// the book, and the caller must work it. `wanted.qty` is the new open size.
bool amend(Core& core, Instrument& instrument, LiveOrder& order, const NewOrder& wanted, Amendment how);

}  // namespace venuesim

// Cboe's risk monitor, and the commands that lock a firm out and let it in again. A scope is a root, or "" for all.
#pragma once

#include "scenarios/src/language/statement.hpp"
#include "tests/model/world.hpp"

namespace venuesim::model {

/// Adds up the firm's fills again, and notes a trip if they are now over a limit. The order does not show this fill
/// yet.
void monitor_fill(const Book& book, const Order& order, Quantity qty, Price price);

/// Locks out each scope that has tripped, and cancels its orders, firm by firm.
void act_on_trips(World& world);

void purge(World& world, Cursor& cursor);
void unlock(World& world, Cursor& cursor);

}  // namespace venuesim::model

// The commands that enter, replace and cancel orders.
#pragma once

#include "scenarios/src/language/statement.hpp"
#include "tests/model/world.hpp"

namespace venuesim::model {

void enter(World& world, Cursor& cursor, Side side, Marking marking);
void replace(World& world, Cursor& cursor);
void cancel(World& world, Cursor& cursor);
void bulk(World& world, Cursor& cursor);
void trade_now(World& world, Cursor& cursor);

}  // namespace venuesim::model

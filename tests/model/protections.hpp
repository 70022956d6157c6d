// Cboe's price protections: the checks on entry, and drill-through.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

/// The first protection that refuses the terms, or Reason::none.
Reason refusal_by_protections(const Book& book, const Terms& terms);

/// Whether the book is a series whose underlying is in a limit state or a straddle state.
bool is_underlying_at_band(const Book& book);

/// A market sell that finds no bid becomes an offer at the lowest increment, if the series is that cheap.
bool may_become_offer(const Book& book, const Terms& terms);

/// Measures the order's drill-through price from `far_quote`. It gets none if its own limit is nearer.
void start_drill(const Book& book, Order& order, Price far_quote);

/// An elected stop joins the drill that is under way at its side's best price. Returns whether there is one.
bool join_drill(Book& book, Order& order);

void step_drill(const Book& book, Order& order);

}  // namespace venuesim::model

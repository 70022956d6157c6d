// The Limit Up-Limit Down Plan, for a symbol with `luld=auto`.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

/// Starts the bands again from an opening or reopening price, which may be missing.
void restart_bands(Book& book, Price price);

/// Moves the bands, enters or leaves a limit state, or pauses, if any of that is due.
void review_bands(Book& book);

/// The times at which the passing of time alone can give review_bands() something to do.
std::vector<Nanos> plan_deadlines(const Book& book);

}  // namespace venuesim::model

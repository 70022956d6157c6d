// A firm's own risk settings.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

void set_risk(Firm& firm, const Settings& settings);

/// The first setting that refuses the terms, or Reason::none. It counts the message toward the firm's rates.
Reason refusal_by_risk(const Book& book, const Terms& terms, bool is_replace);

/// Remembers an accepted order, so that its duplicates can be refused.
void note_accepted(const Book& book, const Terms& terms);

/// Blocks each firm that has gone over an exposure limit, and cancels its orders if it asked for that.
void measure_exposure(World& world);

}  // namespace venuesim::model

// What a venue that serves clients must read, or write to its journal, besides commands and events.
#pragma once

#include <array>
#include <vector>

#include "book/display_change.hpp"
#include "orders/base/archive.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {

/// Each displayed slice, as the change that would add it: symbol by symbol, and in priority order. A loaded snapshot
/// gives them in the same order as the venue that it was taken from, so a feed can find its slices again.
std::vector<DisplayChange> displays_of(const Venue& venue);

/// How many symbols, firms, ports and markets have names. Even a command that is refused can add some.
using NameCounts = std::array<std::size_t, 4>;
NameCounts count_names(const Venue& venue);
/// Saves the names that have been added since the counts were as `before`, or adds those that were saved.
void archive_new_names(Archive& archive, Venue& venue, const NameCounts& before = {});

}  // namespace venuesim

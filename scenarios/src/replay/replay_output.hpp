// A replay's results as data. docs/reference/replay.md lists the keys and columns.
#pragma once

#include "scenarios/src/replay/replay.hpp"

namespace venuesim {

std::string to_json(const ReplayReport& report);

/// One row for each of the user's orders.
std::string to_csv(const Outcomes& outcomes);

/// What the web page shows of them. tools/page/timeline.d.ts describes it.
std::string results_json(const ReplayReport& report);

/// For each share of the fills that have them, cut to a millionth of a dollar.
Markouts mean_markouts(std::span<const OwnFill* const> fills);

std::string depth_header();
/// The symbol's ten best displayed levels after a step, as a row of CSV.
std::string depth_row(const ReplayStep& step, const Venue& venue);

}  // namespace venuesim

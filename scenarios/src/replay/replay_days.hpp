// A replay of one recording after another, through which the user's positions carry over.
#pragma once

#include "scenarios/src/replay/replay.hpp"

namespace venuesim {

/// Throws PlacedError for bad input.
ReplayReport replay_days(const std::vector<DayFiles>& files, const std::vector<std::string>& symbols,
                         ReplayOptions options);

/// The same for a day that is in no file. `make` may be called twice, and must give the same each time.
ReplayReport replay_made_day(const std::string& name, const std::function<std::unique_ptr<Recording>()>& make,
                             const std::vector<std::string>& symbols, const ReplayOptions& options);

}  // namespace venuesim

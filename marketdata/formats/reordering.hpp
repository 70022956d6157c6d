// Recordings that give another's records in a different order.
#pragma once

#include <functional>

#include "marketdata/formats/record.hpp"

namespace venuesim {

/// Feeds differ on what comes first at the instant of a cross. This gives its fills, then the cross, then the end of
/// the halt. With `marks_fills`, for a file that does not, every execution of that instant is taken to be in the cross.
std::unique_ptr<Recording> with_crosses_in_order(std::unique_ptr<Recording> recording, bool marks_fills);

inline constexpr std::size_t most_records_sorted = 3'000'000;

/// For a file that has one symbol after another. It holds in memory the records that `is_wanted`, and drops the rest.
std::unique_ptr<Recording> in_time_order(std::unique_ptr<Recording> recording,
                                         const std::function<bool(const Record&)>& is_wanted);

}  // namespace venuesim

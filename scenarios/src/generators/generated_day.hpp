// A made-up recording, for those who have no data: background flow as an exchange would have published it.
#pragma once

#include "marketdata/formats/record.hpp"

namespace venuesim {

/// About `commands` messages from 09:30 to 16:00, between an opening and a closing cross. The first symbol starts at
/// $100.
std::unique_ptr<Recording> generate_day(std::uint64_t seed, const std::vector<std::string>& symbols,
                                        std::int64_t commands);

}  // namespace venuesim

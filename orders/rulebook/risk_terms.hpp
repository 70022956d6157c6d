// The words of the risk settings that explanations repeat.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace venuesim {

enum class Measure : std::uint8_t { open, executed, notional };
inline constexpr std::array all_measures{Measure::open, Measure::executed, Measure::notional};
inline constexpr std::array<std::string_view, 3> measure_words{"open", "executed", "notional"};

enum class Blocked : std::uint8_t { iso, short_sale, market, pre_market, post_market };
inline constexpr std::array<std::string_view, 5> blocked_words{"iso", "short-sale", "market", "pre-market",
                                                               "post-market"};

}  // namespace venuesim

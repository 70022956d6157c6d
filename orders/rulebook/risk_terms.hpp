// The words of the risk settings that explanations repeat.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include "venuesim/events.hpp"

namespace venuesim {

/// Snapshots hold these numbers.
enum class Measure : std::uint8_t { open = 0, executed = 1, notional = 2 };
inline constexpr std::array all_measures{Measure::open, Measure::executed, Measure::notional};
inline constexpr std::array<std::string_view, 3> measure_words{"open", "executed", "notional"};

enum class Blocked : std::uint8_t { iso, short_sale, market, pre_market, post_market };
inline constexpr std::array<std::string_view, 5> blocked_words{"iso", "short-sale", "market", "pre-market",
                                                               "post-market"};

/// Was it the firm's own risk setting that refused an order, and not a rule of the venue?
constexpr bool is_risk_reason(Reason reason) {
    using enum Reason;
    constexpr std::array reasons{restricted_symbol, not_borrowable, adv,           fat_finger,      port_rate,
                                 symbol_rate,       exposure,       market_impact, duplicate_order, blocked_order_type,
                                 max_shares,        max_notional,   killed};
    return std::ranges::find(reasons, reason) != reasons.end();
}

}  // namespace venuesim

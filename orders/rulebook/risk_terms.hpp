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

/// What the risk monitor counts. Its limits are numbered in this order, those for a root before those for the firm.
enum class Tally : std::uint8_t { contracts, notional, fills, quote_percent };
inline constexpr std::size_t tally_count = 4;
using MonitorLimit = std::size_t;
inline constexpr std::array<std::string_view, 2 * tally_count> monitor_words{
    "root-contracts", "root-notional", "root-fills", "root-quote-percent",
    "firm-contracts", "firm-notional", "firm-fills", "firm-quote-percent"};
constexpr Tally tally_of(MonitorLimit limit) { return static_cast<Tally>(limit % tally_count); }
constexpr bool is_for_a_root(MonitorLimit limit) { return limit < tally_count; }

enum class Blocked : std::uint8_t { iso, short_sale, market, pre_market, post_market };
inline constexpr std::array<std::string_view, 5> blocked_words{"iso", "short-sale", "market", "pre-market",
                                                               "post-market"};

/// Was it the firm's own risk setting that refused an order, and not a rule of the venue?
constexpr bool is_risk_reason(Reason reason) {
    using enum Reason;
    constexpr std::array reasons{restricted_symbol, not_borrowable, adv,           fat_finger,      port_rate,
                                 symbol_rate,       exposure,       market_impact, duplicate_order, blocked_order_type,
                                 max_shares,        max_notional,   killed,        locked_out};
    return std::ranges::find(reasons, reason) != reasons.end();
}

}  // namespace venuesim

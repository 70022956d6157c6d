// A firm's risk settings (Nasdaq and BX Equity 6, Section 5).
#pragma once

#include <algorithm>
#include <array>
#include <bitset>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "orders/rulebook/risk_terms.hpp"
#include "orders/rulebook/rulebook.hpp"

namespace venuesim {

/// A limit that is off.
inline constexpr std::int64_t unlimited = std::numeric_limits<std::int64_t>::max();

struct SymbolList {
    std::vector<std::string> names;
    std::vector<std::uint8_t> members;  ///< `names` by SymbolId, filled in by whoever knows the ids.

    [[nodiscard]] bool contains(SymbolId symbol) const {
        return index(symbol) < members.size() && members[index(symbol)] != 0;
    }
};

struct Lockout {
    std::optional<MonitorLimit> passed;  ///< Nothing if the firm has locked itself out.

    void archive(auto& archive) { archive(passed); }
};

struct RiskLimits {
    SymbolList restricted;
    SymbolList easy_to_borrow;  ///< Empty when every symbol may be sold short.
    SymbolList hard_to_borrow;
    Percent adv_percent = unlimited;
    Quantity adv_min = 0;
    Percent fat_finger_percent = unlimited;
    Price fat_finger_dollars = unlimited;
    std::int64_t port_rate = unlimited;
    std::int64_t symbol_rate = unlimited;
    Money open_exposure = unlimited;
    Money executed_exposure = unlimited;
    Money notional_exposure = unlimited;
    Nanos duplicate_window = 0;
    Quantity max_shares = unlimited;
    Money max_notional = unlimited;
    std::bitset<blocked_words.size()> blocked;
    bool cancel_on_breach = false;
    bool market_impact = false;
    bool cancel_on_disconnect = false;
    bool killed = false;  ///< The kill switch, which has a command of its own.
    std::array<std::int64_t, monitor_words.size()> monitor{unlimited, unlimited, unlimited, unlimited,
                                                           unlimited, unlimited, unlimited, unlimited};
    Nanos monitor_window = 0;  ///< 0 for the whole day.
    // These are no settings, but they turn a check on as settings do.
    std::optional<Lockout> locked;
    std::map<SymbolId, Lockout> locked_roots;

    [[nodiscard]] bool is_monitored() const {
        return std::ranges::any_of(monitor, [](std::int64_t limit) { return limit != unlimited; });
    }

    [[nodiscard]] Money exposure_limit(Measure measure) const {
        return std::array{open_exposure, executed_exposure, notional_exposure}[index(measure)];
    }
};

inline constexpr Nanos longest_duplicate_window = 30 * second;

/// Throws InputError for a setting that is unknown, out of range, or not kept by this venue.
RiskLimits with_settings(const RiskLimits& limits, const Settings& settings, const Rulebook& rules);
/// The settings that are on.
Settings settings_of(const RiskLimits& limits);
/// A count or a limit of the risk monitor, as its setting is written.
std::string format_tally(MonitorLimit limit, std::int64_t value);
bool sets_an_exposure_limit(const Settings& settings);

}  // namespace venuesim

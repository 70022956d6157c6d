// A rulebook is a value: what is permitted, a choice wherever venues differ, and a source for each
// rule. Code switches on the choices, never on the venue's name.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "orders/rulebook/feature_set.hpp"
#include "orders/rulebook/listing.hpp"
#include "orders/rulebook/rules.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {

struct Source {
    std::string citation;
    Standing standing = Standing::assumed;
};

enum class Sliding : std::uint8_t { comply, adjust };
enum class MarketOrders : std::uint8_t { immediate, working };
/// `passive` pegs never route, a primary peg follows away quotes and has no offset, a market peg is
/// hidden, and a midpoint peg has no price in a locked market.
enum class PegStyle : std::uint8_t { active, passive };
enum class Refill : std::uint8_t { below_lot, when_empty };
enum class OddLotDisplay : std::uint8_t { allow, reject, by_protocol };
enum class RandomTop : std::uint8_t { symmetric, lot_lower };
enum class ReplacePriority : std::uint8_t { size, size_marking, size_floor_stop };
enum class Lop : std::uint8_t { off, flat, tiered, premium };
enum class ProRataRounding : std::uint8_t { down, nearest };
enum class BorrowList : std::uint8_t { either, easy, hard };

inline constexpr Nanos forever = -1;

/// docs/rulebooks.md describes each setting. The defaults are those of `plain`.
struct Rulebook {
    std::string name;
    std::string base;  ///< The built-in rulebook that this one started from.
    Features features{Feature::non_displayed, Feature::reserve, Feature::stop, Feature::route, Feature::minimum};

    Quantity size_limit = 999'999;
    Price price_limit = 1'999'999'900;
    Quantity round_lot = 1;
    Ticks ticks = equity_ticks;

    bool sessions = false;
    Nanos system_open = time_of_day(4, 0);
    Nanos market_open = time_of_day(9, 30);
    Nanos market_close = time_of_day(16, 0);
    Nanos system_close = time_of_day(20, 0);

    bool protected_quotes = false;
    bool luld = false;
    bool short_sale_rule = false;
    bool protocol_rules = false;  ///< OUCH and FLITE orders are handled differently from RASH and FIX ones.
    bool upgraded_ouch = true;
    bool route_by_default = false;
    bool returns_keep_time = false;
    bool unchanged_bulk_keeps = false;
    Allocation allocation{};
    ProRataRounding pro_rata_rounding = ProRataRounding::down;
    Sliding sliding = Sliding::comply;
    MarketOrders market_orders = MarketOrders::immediate;
    ReplacePriority replace_priority = ReplacePriority::size;
    bool quotes_trigger_stops = false;

    Price post_only_improvement = cent;
    Percent post_only_fee_percent = 3'000;  ///< Below $1: the take fee plus the lost rebate.
    bool minimum_lapses = false;

    PegStyle peg_style = PegStyle::active;
    Nanos peg_hold = second;
    bool peg_collar = false;
    Percent peg_collar_percent = 5 * percent;
    Price peg_collar_floor = 25 * cent;
    std::int64_t max_updates = 10'000;
    std::int64_t max_peg_updates = 1'000;
    bool count_refills = false;

    Refill refill = Refill::when_empty;
    bool requeue_reserve = false;
    OddLotDisplay odd_lot_display = OddLotDisplay::allow;
    RandomTop random_reserve_top = RandomTop::symmetric;
    std::int64_t seed = 1;

    Lop lop = Lop::off;
    Percent lop_percent = 10 * percent;
    Price lop_floor = 50 * cent;
    bool width_check = false;
    bool trading_collar = false;
    bool drill_through = false;

    BorrowList borrow_list = BorrowList::either;
    Nanos rate_window = second;
    std::vector<std::int64_t> exposure_alerts{50, 75, 90};  ///< Rising percentages of a limit.

    std::map<std::string, Source, std::less<>> sources;  ///< By the name of the rule.

    [[nodiscard]] constexpr bool offers(Feature feature) const { return features.has(feature); }
    /// A rule with no source is cited by its name here, so that nobody takes it for an exchange's.
    [[nodiscard]] Source source(std::string_view rule) const {
        const auto found = sources.find(rule);
        return found != sources.end() ? found->second : Source{"venuesim " + std::string(rule)};
    }
};

std::span<const std::string_view> rulebook_names();
/// Throws InputError for an unknown name.
Rulebook builtin_rulebook(std::string_view name);

/// Throws InputError for a setting that is unknown, out of range or at odds with another.
Rulebook with_settings(Rulebook rules, const Settings& settings);
Settings settings_of(const Rulebook& rules);

std::span<const std::string_view> words_of(Standing);

}  // namespace venuesim

// The model's own table of where the venues differ, so that a wrong figure in a venue's file shows as a disagreement.
#pragma once

#include "orders/rulebook/rulebook.hpp"

namespace venuesim::model {

enum class Auctions : std::uint8_t {
    none,
    after_halts,  ///< A cross ends a halt, and there is no other.
    crosses,      ///< At the open and the close too.
    by_dmm,
    rotation  ///< At the open and after a halt.
};

/// The choices that the model does not take from the rulebook.
struct Sheet {
    Auctions auctions = Auctions::none;
    bool circuit_breakers = true;
    /// Market orders have a collar, and exist in market hours only.
    bool guards_market_orders = false;
    /// Day orders lock in before the open, late limit-on-open orders are capped, and displayed orders lead the close.
    bool nasdaq_crosses = false;
    /// NYSE's tapes, its menu, and its own forms of Post-Only, pegs, minimums and reserve.
    bool pillar = false;
    /// Cboe's series, its menu, its quotes and its protections.
    bool options = false;
};

inline constexpr Nanos pillar_early_session = time_of_day(7, 0);
inline constexpr Nanos on_close_lead = 3 * minute;  ///< On Cboe, how long before the close those orders enter the book.
inline constexpr Nanos longest_queuing = 3 * minute;
inline constexpr Quantity pillar_auction_size_limit = 25'000'000;

Sheet sheet_of(const Rulebook& rules);

/// A built-in rulebook, with the model's own hours, sizes, allocation and timetables written over it.
Rulebook with_own_figures(Rulebook rules);

}  // namespace venuesim::model

// The arithmetic of the Limit Up-Limit Down Plan: the reference price, the bands, and a pause's collars.
#pragma once

#include <deque>
#include <utility>

#include "orders/rulebook/listing.hpp"

namespace venuesim {

class Archive;

inline constexpr Nanos limit_state_length = 15 * second;
inline constexpr Nanos pause_length = 5 * minute;

/// The mean of the last five minutes' trades, which changes only on a move of 1% after standing 30 seconds.
class ReferencePrice {
public:
    [[nodiscard]] Price price() const { return price_; }
    void add_trade(Nanos time, Price price);
    /// At an open or a reopening: earlier trades no longer count.
    void restart(Nanos time, Price price);
    /// `at_once` sets aside the 1% and the 30 seconds, as at the end of a limit state.
    void update(Nanos now, bool at_once);
    /// When it could next change without another trade; 0 if it cannot.
    [[nodiscard]] Nanos next_review(Nanos now) const;

    void archive(Archive& archive);

private:
    Price price_ = no_price;
    Nanos since_ = 0;
    std::deque<std::pair<Nanos, Price>> trades_;
    std::int64_t sum_ = 0;
};

struct PriceBands {
    BySide<Price> prices = no_prices;  ///< For buys the upper band, for sells the lower.
    Margin width{};
};

/// `near_close` doubles them, for Tier 1 and for stocks at or under $3.
PriceBands bands_around(Price reference, const Listing& listing, bool near_close);

/// 5% of the band that caused the pause, or $0.15 at $3 or less.
Price pause_collar_step(Price band);

/// A collar moved outward by `step`, and rounded as a band is.
Price moved_collar(Side side, Price collar, Price step);

}  // namespace venuesim

// Price arithmetic that lets buys and sells share their code.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

#include "orders/base/likely.hpp"
#include "venuesim/types.hpp"

namespace venuesim {

/// No price or size above these gets into the core, so a price times a size always fits in Money.
inline constexpr Price highest_price = 0x7FFF'FFFF;
inline constexpr Quantity highest_quantity = 1'000'000'000;

template <class Enum>
constexpr std::size_t index(Enum value) {
    return static_cast<std::size_t>(value);
}

inline constexpr std::array both_sides{Side::buy, Side::sell};

constexpr Side opposite(Side side) { return static_cast<Side>(index(side) ^ 1U); }

template <class T>
struct BySide {
    std::array<T, 2> values{};

    constexpr T& operator[](Side side) { return values[index(side)]; }
    constexpr const T& operator[](Side side) const { return values[index(side)]; }
    bool operator==(const BySide&) const = default;
};

inline constexpr BySide<Price> no_prices{{no_price, no_price}};

constexpr bool exists(Price price) { return price != no_price; }

/// A price from 1 to highest_price, or no_price, in four bytes.
class PackedPrice {
public:
    constexpr PackedPrice(Price price = no_price) : units_(static_cast<std::uint32_t>(price)) {}
    constexpr operator Price() const { return units_ != 0 ? units() : no_price; }
    /// Quicker, for one that is known to exist.
    [[nodiscard]] constexpr Price units() const { return units_; }

private:
    static_assert(static_cast<std::uint32_t>(no_price) == 0);
    std::uint32_t units_;
};

/// Orders prices from passive to aggressive. It does not branch: sides arrive in no predictable order.
constexpr std::int64_t aggression(Side side, Price price) { return price * (1 - 2 * static_cast<Price>(side)); }

/// Is `price` more aggressive than `other`: higher for a buy, lower for a sell? False if `other` is missing.
constexpr bool through(Side side, Price price, Price other) {
    return exists(other) && aggression(side, price - other) > 0;
}

/// Does `price` lock or cross `other`? False if `other` is missing.
constexpr bool reaches(Side side, Price price, Price other) {
    return exists(other) && aggression(side, price - other) >= 0;
}

/// The less aggressive of the two; `cap` may be missing.
constexpr Price capped(Side side, Price price, Price cap) { return through(side, price, cap) ? cap : price; }

/// The more aggressive of the two; either may be missing.
constexpr Price best_of(Side side, Price a, Price b) {
    return !exists(a) || (exists(b) && through(side, b, a)) ? b : a;
}

/// The same for two that exist. It does not branch.
constexpr Price furthest_of(Side side, Price a, Price b) {
    return aggression(side, std::max(aggression(side, a), aggression(side, b)));
}

/// `price` made more aggressive by `amount`.
constexpr Price improved(Side side, Price price, Price amount) { return price + aggression(side, amount); }

/// The limit of an order that will pay anything.
constexpr Price any_price(Side side) { return side == Side::buy ? highest_price : 0; }

/// Rounds down. A whole price exceeds a threshold exactly when it exceeds the threshold rounded down.
constexpr std::int64_t percent_of(std::int64_t amount, Percent rate) { return amount * rate / (100 * percent); }

/// An allowance of the form "the larger of 5% and $0.25".
struct Margin {
    Percent rate = 0;
    Price floor = 0;

    [[nodiscard]] constexpr Price of(Price reference) const { return std::max(percent_of(reference, rate), floor); }
    /// Has of() dropped a fraction of the smallest unit?
    [[nodiscard]] constexpr bool is_rounded(Price reference) const {
        return reference * rate > of(reference) * 100 * percent;
    }
    /// The arm that applies, as explanations carry it: dollars if positive, a percentage if negative.
    [[nodiscard]] constexpr std::int64_t fact(Price reference) const {
        return percent_of(reference, rate) > floor ? -rate : floor;
    }
};

/// Minimum price increments, which may change at a few prices.
class Ticks {
public:
    static constexpr std::size_t most_rows = 4;

    /// One increment at every price.
    constexpr explicit Ticks(Price increment = cent) : takes_any_cent_(cent % increment == 0) {
        increments_.fill(static_cast<std::int32_t>(increment));
    }
    /// The same, but with `increment` from `boundary` up. That must lie above the other boundaries.
    [[nodiscard]] constexpr Ticks from(Price boundary, Price increment) const {
        Ticks ticks = *this;
        ticks.boundaries_.at(ticks.changes_++) = static_cast<std::int32_t>(boundary);
        std::fill(ticks.increments_.begin() + ticks.changes_, ticks.increments_.end(),
                  static_cast<std::int32_t>(increment));
        ticks.takes_any_cent_ = takes_any_cent_ && cent % increment == 0;
        return ticks;
    }
    [[nodiscard]] constexpr std::span<const std::int32_t> boundaries() const { return {boundaries_.data(), changes_}; }

    [[nodiscard]] constexpr Price at(Price price) const {
        std::size_t row = 0;
        while (row < changes_ && price >= boundaries_[row]) ++row;
        return increments_[row];
    }
    /// These two need a price from 0 to highest_price. The first spares most prices a division.
    [[nodiscard]] constexpr bool is_in_whole_cents(Price price) const {
        return likely(static_cast<std::uint32_t>(price) % std::uint32_t{cent} == 0) && likely(takes_any_cent_);
    }
    [[nodiscard]] constexpr bool allows(Price price) const {
        return is_in_whole_cents(price) || price % at(price) == 0;
    }
    /// The nearest allowed price that is no more aggressive.
    [[nodiscard]] constexpr Price round_passive(Side side, Price price) const {
        if (likely(price > 0 && price <= highest_price) && is_in_whole_cents(price)) return price;
        const Price excess = price % at(price);
        return excess == 0 ? price : price - excess + (side == Side::buy ? 0 : at(price));
    }
    /// The nearest allowed price that is less aggressive.
    [[nodiscard]] constexpr Price behind(Side side, Price price) const {
        return round_passive(side, improved(side, price, -1));
    }
    bool operator==(const Ticks&) const = default;

private:
    bool takes_any_cent_;
    std::uint8_t changes_ = 0;
    std::array<std::int32_t, most_rows - 1> boundaries_{};
    std::array<std::int32_t, most_rows> increments_{};
};

inline constexpr Ticks equity_ticks = Ticks(1).from(dollar, cent);
inline constexpr Ticks half_penny_ticks = Ticks(1).from(dollar, cent / 2);
inline constexpr Ticks penny_class_ticks = Ticks(cent).from(3 * dollar, 5 * cent);
inline constexpr Ticks nickel_class_ticks = Ticks(5 * cent).from(3 * dollar, 10 * cent);
inline constexpr Ticks all_penny_ticks = Ticks(cent).from(3 * dollar, cent);

}  // namespace venuesim

// The units and identifiers that commands and events are written in.
// In all of these headers, a later release only appends fields and enumerators, and an enumerator keeps its number.
#pragma once

#include <cstdint>
#include <stdexcept>

namespace venuesim {

using Price = std::int64_t;     ///< In 1/10,000 dollar: $10.05 is 100'500.
using Money = std::int64_t;     ///< In 1/10,000 dollar, like Price.
using Quantity = std::int64_t;  ///< Shares, or option contracts.
using Nanos = std::int64_t;     ///< A duration, or a New York time of day counted from midnight.
using Percent = std::int64_t;   ///< In 1/10,000 percent: 5% is 50'000.
using Date = std::int32_t;      ///< A day in New York, counted from 1970-01-01.

/// Chosen by the caller. Each new order's id must be higher than that of every order accepted before it.
using OrderId = std::uint64_t;

// Names are exchanged for these once, through Venue::symbol() and its kin.
enum class SymbolId : std::uint32_t {};
enum class FirmId : std::uint16_t {};
enum class PortId : std::uint16_t {};
enum class MarketId : std::uint16_t {};

/// Stands for a market order's limit, an empty side of a quote, and the like.
inline constexpr Price no_price = -(Price{1} << 62);

inline constexpr Price cent = 100;
inline constexpr Price dollar = 10'000;
inline constexpr Percent percent = 10'000;

inline constexpr Nanos millisecond = 1'000'000;
inline constexpr Nanos second = 1'000 * millisecond;
inline constexpr Nanos minute = 60 * second;
inline constexpr Nanos hour = 60 * minute;

constexpr Nanos time_of_day(int hours, int minutes, int seconds = 0) {
    return hours * hour + minutes * minute + seconds * second;
}

enum class Side : std::uint8_t { buy = 0, sell = 1 };

/// Input that cannot be used, such as an unknown setting. Whatever threw it has changed nothing.
/// A refused order is no error: it causes a `rejected` event.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace venuesim

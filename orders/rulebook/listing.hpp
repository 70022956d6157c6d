#pragma once

#include "orders/base/enum_set.hpp"
#include "orders/base/price.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {

/// How a fill is shared among the orders of one tier at one price.
struct Allocation {
    enum class Base : std::uint8_t { time, pro_rata, price_setter, parity };

    Base base = Base::time;
    bool customers_first = false;
    bool entitlement = false;

    /// Nothing about an order counts but its size and its place.
    [[nodiscard]] bool is_by_size() const { return base == Base::pro_rata && !customers_first && !entitlement; }
    [[nodiscard]] bool is_by_time() const { return base == Base::time && !customers_first && !entitlement; }
};

/// Such as "pro-rata,priority-customer".
Allocation parse_allocation(std::string_view text);
std::string format_allocation(const Allocation& allocation);

/// Where a stock is listed: on NYSE, on another exchange, or on Nasdaq.
enum class Tape : std::uint8_t { a, b, c };
using Tapes = EnumSet<Tape>;

/// Such as "b,c", or "off" for none.
Tapes parse_tapes(std::string_view text);
std::string format_tapes(const Tapes& tapes);

/// What the rules need to know about a symbol. The series of one class share theirs.
struct Listing {
    Ticks ticks = equity_ticks;
    Quantity lot = 1;
    Allocation allocation{};
    bool lot_is_tiered = false;  ///< The previous close sets `lot`.
    bool luld_auto = false;
    Quantity adv = 0;  ///< Average daily volume; 0 if unknown.
    Price close = no_price;
    std::int64_t tier = 1;      ///< The LULD tier.
    std::int64_t leverage = 1;  ///< Of a Tier 2 exchange-traded product.
    Tape tape = Tape::a;
    Quantity close_volume = 0;  ///< The average size of its closing auction; 0 if unknown.
    // These go by the rulebook's lists of roots.
    bool takes_reserves = true;
    bool has_wide_lop = false;
};

/// Throws InputError for a setting that is unknown or out of range.
Listing with_settings(const Listing& listing, const Settings& settings);

}  // namespace venuesim

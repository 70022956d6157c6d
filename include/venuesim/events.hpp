// Everything that a venue reports. docs/scenarios.md describes each event and reason.
#pragma once

#include <array>
#include <string>

#include "venuesim/types.hpp"

namespace venuesim {

/// Later releases may add kinds: pass over the ones you do not know.
enum class EventKind : std::uint8_t {
    // Outcomes
    trade,
    rejected,
    cancelled,
    routed,
    bid,
    ask,
    // Details
    accepted,
    priced,
    posted,
    repriced,
    replaced,
    refilled,
    held,
    triggered,
    away_fill,
    alert,
    status,
    returned,
    cancel_pending,
    cross,
    imbalance,
    bands,
};

/// What a `status` event announces.
enum class Status : std::uint8_t {
    trading,
    halted,
    ssr_on,
    ssr_off,
    paused,
    pause_extended,
    limit_state,
    straddle,
    within_bands
};

/// Which auction a `cross` or `imbalance` event is about.
enum class Cross : std::uint8_t { open, close, halt };

enum class Reason : std::uint8_t {
    none,
    // Validation
    bad_quantity,
    bad_price,
    bad_increment,
    duplicate_id,
    unknown_order,
    unsupported,
    bad_combination,
    not_permitted,
    odd_lot_display,
    closed,
    halted,
    // Order handling
    user,
    ioc,
    fok,
    expired,
    no_peg_price,
    midpoint_moved,
    peg_collar,
    lop,
    luld,
    self_trade,
    too_many_updates,
    would_lock,
    unlocked,
    disconnect,
    locked_in,
    cross_failed,
    trading_collar,
    // Risk
    restricted_symbol,
    not_borrowable,
    adv,
    fat_finger,
    port_rate,
    symbol_rate,
    exposure,
    market_impact,
    duplicate_order,
    blocked_order_type,
    max_shares,
    max_notional,
    killed,
};

/// Which sentence of which rule decided an event. Its values are private: ask Venue::explain().
enum class Cause : std::uint16_t;

struct Event {
    EventKind kind{};
    Reason reason = Reason::none;
    Side side = Side::buy;  ///< The side of order `id`.
    Cause cause{};
    SymbolId symbol{};
    Nanos time = 0;
    OrderId id = 0;  ///< The order; in a trade, the taker; in an alert, the FirmId.
    /// trade: the maker's OrderId. routed, away_fill, returned: the MarketId. cross, imbalance: the Cross. accepted:
    /// the FirmId. alert: the FirmId that is told. status: the Status. replaced: 1 if it kept its place. A self-trade
    /// cancel: 1 for the resting order.
    std::uint64_t other = 0;
    Quantity qty = 0;
    Price price = no_price;
    /// Where resting interest, or a trade's maker, is displayed; no_price if it is hidden.
    /// In `bands`, `price` is the lower band and this the upper.
    Price shown = no_price;
    std::array<std::int64_t, 3> facts{};  ///< The numbers in the explanation.

    bool operator==(const Event&) const = default;
};

struct Explanation {
    std::string name;      ///< The rule as `venuesim rules` lists it, such as "peg-collar".
    std::string citation;  ///< Such as "PHLX 3301B(d)".
    std::string why;       ///< One sentence with the numbers.
};

}  // namespace venuesim

// Everything that a venue reports. docs/reference/scenarios.md describes each event and reason.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <tuple>
#include <utility>

#include "venuesim/types.hpp"

namespace venuesim {

/// Later releases may add kinds: pass over the ones you do not know.
enum class EventKind : std::uint8_t {
    // Outcomes
    trade = 0,
    rejected = 1,
    cancelled = 2,
    routed = 3,
    bid = 4,
    ask = 5,
    // Details
    accepted = 6,
    priced = 7,
    posted = 8,
    repriced = 9,
    replaced = 10,
    refilled = 11,
    held = 12,
    triggered = 13,
    away_fill = 14,
    alert = 15,
    status = 16,
    returned = 17,
    cancel_pending = 18,
    cross = 19,
    imbalance = 20,
    bands = 21,
    new_day = 22,  ///< The events after it are of another date.
};

/// What a `status` event announces.
enum class Status : std::uint8_t {
    trading = 0,
    halted = 1,
    ssr_on = 2,
    ssr_off = 3,
    paused = 4,
    pause_extended = 5,
    limit_state = 6,
    straddle = 7,
    within_bands = 8,
    quoting = 9,
    quoting_extended = 10,
    queuing = 11  ///< It is time to trade, but the opening rotation cannot run yet.
};

/// Which auction a `cross` or `imbalance` event is about.
enum class Cross : std::uint8_t { open = 0, close = 1, halt = 2 };

enum class Reason : std::uint8_t {
    none = 0,
    // Validation
    bad_quantity = 1,
    bad_price = 2,
    bad_increment = 3,
    duplicate_id = 4,
    unknown_order = 5,
    unsupported = 6,
    bad_combination = 7,
    not_permitted = 8,
    odd_lot_display = 9,
    closed = 10,
    halted = 11,
    // Order handling
    user = 12,
    ioc = 13,
    fok = 14,
    expired = 15,
    no_peg_price = 16,
    midpoint_moved = 17,
    peg_collar = 18,
    lop = 19,
    luld = 20,
    self_trade = 21,
    too_many_updates = 22,
    would_lock = 23,
    unlocked = 24,
    disconnect = 25,
    locked_in = 26,
    cross_failed = 27,
    trading_collar = 28,
    // Risk
    restricted_symbol = 29,
    not_borrowable = 30,
    adv = 31,
    fat_finger = 32,
    port_rate = 33,
    symbol_rate = 34,
    exposure = 35,
    market_impact = 36,
    duplicate_order = 37,
    blocked_order_type = 38,
    max_shares = 39,
    max_notional = 40,
    killed = 41,
    locked_out = 42,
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
    OrderId id = 0;           ///< The order; in a trade, the taker; in an alert, the FirmId.
    std::uint64_t other = 0;  ///< What it holds depends on `kind`: the functions below name it.
    Quantity qty = 0;
    Price price = no_price;
    /// Where resting interest, or a trade's maker, is displayed; no_price if it is hidden.
    /// In `bands`, `price` is the lower band and this the upper.
    Price shown = no_price;
    std::array<std::int64_t, 3> facts{};  ///< The numbers in the explanation.

    bool operator==(const Event&) const = default;

    /// Of a `trade`: the resting order, or in an auction the seller.
    [[nodiscard]] OrderId maker() const { return other; }
    /// Of `routed`, `away_fill` and `returned`.
    [[nodiscard]] MarketId market() const { return static_cast<MarketId>(other); }
    /// Of `accepted`: the order's firm. Of an `alert`: the firm that is told.
    [[nodiscard]] FirmId firm() const { return static_cast<FirmId>(other); }
    /// Of `replaced`: the order has kept its place in the queue.
    [[nodiscard]] bool kept_priority() const { return other != 0; }
    /// Of a self-trade cancel: it is about the resting order, not the incoming one.
    [[nodiscard]] bool was_resting() const { return other != 0; }
    /// Of `status`.
    [[nodiscard]] Status status() const { return static_cast<Status>(other); }
    /// Of `new_day`: the date from now on, and the one until now. Days on which nothing happens may lie between.
    [[nodiscard]] Date new_date() const { return static_cast<Date>(qty); }
    [[nodiscard]] Date old_date() const { return static_cast<Date>(facts[0]); }
    /// Of `cross` and `imbalance`.
    [[nodiscard]] Cross auction() const { return static_cast<Cross>(other); }
    /// Of `imbalance`: the shares on `side` that are left over, and the likely price with and without the book.
    [[nodiscard]] Quantity imbalance() const { return facts[0]; }
    [[nodiscard]] Price near_price() const { return facts[1]; }
    [[nodiscard]] Price far_price() const { return facts[2]; }
    /// Of `imbalance`, where the venue publishes it: what is left over if the orders at `price` count too. It is
    /// positive for buys and negative for sells.
    [[nodiscard]] std::optional<Quantity> unpaired() const {
        return shown != no_price ? std::optional(shown) : std::nullopt;
    }
};

/// How well a sentence is sourced, from best to worst. docs/reference/rulebooks.md defines each.
enum class Standing : std::uint8_t { filing = 0, published = 1, reported = 2, assumed = 3 };

struct Explanation {
    std::string name;                       ///< The rule as `venuesim rules` lists it, such as "peg-collar".
    std::string citation;                   ///< Such as "PHLX 3301B(d)".
    std::string why;                        ///< One sentence with the numbers.
    Standing standing = Standing::assumed;  ///< That of this sentence, which may be lower than its rule's.
};

/// With the two templates below, this keeps `auto [name, citation, why] = explanation` compiling as fields are added.
template <std::size_t position, class Self>
    requires std::is_same_v<std::remove_cvref_t<Self>, Explanation>
auto&& get(Self&& self) {
    constexpr std::array fields{&Explanation::name, &Explanation::citation, &Explanation::why};
    return std::forward<Self>(self).*fields[position];
}

}  // namespace venuesim

template <>
struct std::tuple_size<venuesim::Explanation> : std::integral_constant<std::size_t, 3> {};
template <std::size_t position>
struct std::tuple_element<position, venuesim::Explanation> : std::type_identity<std::string> {};

// Everything that can be asked of a venue. docs/reference/scenarios.md describes each command and attribute.
#pragma once

#include <array>
#include <bit>
#include <optional>
#include <vector>

#include "venuesim/types.hpp"

namespace venuesim {

enum class Marking : std::uint8_t { none = 0, short_sale = 1, short_exempt = 2 };
enum class OrderType : std::uint8_t {
    limit = 0,
    price_to_display = 1,
    non_displayed = 2,
    post_only = 3,
    midpoint_post_only = 4,
    market_maker_peg = 5,
    inside_limit = 6
};
enum class TimeInForce : std::uint8_t {
    day = 0,
    ext = 1,
    gtt = 2,
    ioc = 3,
    routable_ioc = 4,
    fok = 5,
    open = 6,
    close = 7,
    gtc = 8,
    gtd = 9
};
enum class Protocol : std::uint8_t { fix = 0, rash = 1, ouch = 2, flite = 3 };
enum class Peg : std::uint8_t { none = 0, primary = 1, market = 2, midpoint = 3, fixed_midpoint = 4, last_sale = 5 };
enum class Route : std::uint8_t { venue_default = 0, none = 1, scan = 2, stgy = 3 };
enum class SelfTrade : std::uint8_t {
    allow = 0,
    cancel_newest = 1,
    cancel_oldest = 2,
    cancel_both = 3,
    decrement = 4,
    cancel_smallest = 5
};
enum class TradeNow : std::uint8_t { no = 0, by_order = 1, by_port = 2 };
/// `follow` is Multiple Price Adjust, for a venue where an order that slides gives up its limit.
enum class OnLock : std::uint8_t { slide = 0, cancel = 1, follow = 2 };
enum class OnUnlock : std::uint8_t { stay = 0, cancel = 1, show = 2 };
enum class Role : std::uint8_t { none = 0, market_maker = 1, dmm = 2, floor_broker = 3, customer = 4 };
/// For whom an order trades. With `by_role` it is a Priority Customer's if its firm has that role.
enum class Capacity : std::uint8_t {
    by_role = 0,
    customer = 1,
    professional = 2,
    firm = 3,
    broker_dealer = 4,
    market_maker = 5
};

/// Whose orders self-trade prevention treats as an order's own. An empty MPID is the firm's own.
struct SelfScope {
    std::array<char, 4> mpid{};   ///< Zeros fill it, as they do `group`.
    std::array<char, 4> group{};  ///< Orders in two different groups trade with each other.
    bool whole_firm = false;      ///< If both orders say so, two MPIDs of one firm count as the same.
    bool private_mpid = false;    ///< Another firm's order with the same MPID is a stranger's.

    /// As numbers, because comparing the arrays would call memcmp for every order.
    constexpr bool operator==(const SelfScope& other) const {
        return std::bit_cast<std::uint32_t>(mpid) == std::bit_cast<std::uint32_t>(other.mpid) &&
               std::bit_cast<std::uint32_t>(group) == std::bit_cast<std::uint32_t>(other.group) &&
               whole_firm == other.whole_firm && private_mpid == other.private_mpid;
    }
};

/// What only some orders ask for. The attributes are independent of each other.
struct Attributes {
    Price offset = 0;  ///< Positive is more aggressive, on either side.
    Price discretion = no_price;
    Price discretion_offset = 0;
    Price stop = no_price;
    Quantity show = 0;
    Quantity show_range = 0;
    Quantity min = 0;
    Nanos expire = 0;
    Peg peg = Peg::none;
    Peg discretion_peg = Peg::none;
    Route route = Route::venue_default;
    SelfTrade stp = SelfTrade::allow;
    TradeNow trade_now = TradeNow::no;
    OnLock on_lock = OnLock::slide;
    OnUnlock on_unlock = OnUnlock::stay;
    bool iso = false;
    bool min_each = false;
    bool imbalance_only = false;
    Price trail = no_price;  ///< How far behind the last sale a trailing stop follows.
    bool all_or_none = false;
    Date expire_date = 0;  ///< With TimeInForce::gtd.
    SelfScope self{};
    TimeInForce after_cross = TimeInForce::ioc;  ///< For what an auction leaves of an order that was for it.

    bool operator==(const Attributes&) const = default;
};

struct NewOrder {
    OrderId id = 0;
    Side side = Side::buy;
    Quantity qty = 0;
    Price price = no_price;  ///< With no price and no peg it is a market order.
    SymbolId symbol{};
    FirmId firm{};
    PortId port{};
    Marking marking = Marking::none;
    OrderType type = OrderType::limit;
    TimeInForce tif = TimeInForce::day;
    Protocol via = Protocol::fix;
    std::optional<Attributes> attributes{};
    Capacity capacity = Capacity::by_role;
};

/// Cancel/replace. What is left out stays, and the order keeps its id.
struct Replace {
    OrderId id = 0;
    std::optional<Quantity> qty{};  ///< The total, filled shares included.
    std::optional<Price> price{};
    std::optional<FirmId> firm{};  ///< Who asks; the owner if left out.
    std::optional<Marking> marking{};
    std::optional<OrderType> type{};
    std::optional<TimeInForce> tif{};
    std::optional<Attributes> attributes{};
    bool modify = false;  ///< OUCH Modify, which can keep the priority that an OUCH Replace loses.
};

struct Cancel {
    OrderId id = 0;
    std::optional<Quantity> qty{};  ///< Shares to take off; all if left out.
    std::optional<FirmId> firm{};   ///< Who asks; the owner if left out.
};

/// One bid or offer of a bulk message. It replaces the firm's open one; a size of 0 cancels that.
struct BulkSide {
    OrderId id = 0;  ///< Used only if the firm has no open bulk order on this side.
    Side side = Side::buy;
    Quantity qty = 0;
    Price price = 0;
    SymbolId symbol{};
};

struct Bulk {
    FirmId firm{};
    PortId port{};
    std::vector<BulkSide> sides{};
    SelfTrade stp = SelfTrade::allow;  ///< For every side, as is all that follows.
    SelfScope self{};
    bool post_only = false;  ///< Otherwise it is Book Only: it may take, but never routes.
    OnLock on_lock = OnLock::slide;
    bool ioc = false;
};

struct QuoteSide {
    Quantity qty = 0;
    Price price = no_price;
};

/// An away market's protected quote.
struct Quote {
    SymbolId symbol{};
    MarketId market{};
    QuoteSide bid{};
    QuoteSide ask{};
};

/// A consolidated last sale on another market.
struct Sale {
    SymbolId symbol{};
    Price price = 0;
    Quantity qty = 100;
    bool complex = false;
};

/// LULD price bands.
struct Bands {
    SymbolId symbol{};
    Price low = 0;
    Price high = 0;
};

struct Halt {
    SymbolId symbol{};
    bool halted = true;        ///< False resumes trading.
    bool operational = false;  ///< The venue halts the symbol for reasons of its own, and other markets trade on.
};

/// The Rule 201 short sale restriction.
struct ShortSaleRestriction {
    SymbolId symbol{};
    bool on = true;
};

/// The S&P 500 is this far below its previous close, which may trip a market-wide circuit breaker.
struct Decline {
    Percent fall = 0;
};

/// Moves the clock within the day. Timers that fall due fire in order.
struct SetClock {
    Nanos time = 0;
};

/// Lists a symbol's resting interest as `bid` and `ask` events.
struct ListBook {
    SymbolId symbol{};
};

/// A port has lost its connection. Its orders are cancelled if their firm asked for that, or if `cancel` is set.
struct Disconnect {
    PortId port{};
    bool cancel = false;
};

/// The kill switch: cancels a firm's orders, and refuses new ones until it is turned off.
struct Kill {
    FirmId firm{};
    bool on = true;
};

/// Cancels a firm's orders together. With `lock_out` it can enter no more there until an Unlock.
struct Purge {
    FirmId firm{};
    std::optional<SymbolId> root{};  ///< Only those in this symbol and its series. A series stands for its root.
    std::optional<PortId> port{};    ///< Only those of this port.
    bool lock_out = false;
};

/// Ends the lockout of one root, or else all of a firm's. The risk monitor starts to count afresh there.
struct Unlock {
    FirmId firm{};
    std::optional<SymbolId> root{};
};

/// Has a resting order take the orders that lock it, as if it had Trade Now.
struct TakeLocked {
    OrderId id = 0;
};

/// Starts the quoting period that ends a Halt. The symbol then reopens by itself.
struct Reopen {
    SymbolId symbol{};
};

/// Runs the clock to 00:00 of a later day. Before the first order or quote it only sets the date, and leaves the time.
struct SetDate {
    Date date = 0;
    bool trades_anyway = false;  ///< That day trades even if it is a weekend or a holiday.
};

}  // namespace venuesim

// An accepted order, as plain data.
#pragma once

#include <bit>

#include "orders/rulebook/feature_set.hpp"
#include "orders/rulebook/sentences.hpp"
#include "orders/state/memory.hpp"
#include "orders/state/self_scope.hpp"

namespace venuesim {

enum class Waiting : std::uint8_t {
    no,
    for_open,     ///< Off the book: an order whose session has not begun, or a market order in a halt.
    for_cross,    ///< Off the book: an on-open or on-close order.
    for_return,   ///< Off the book: all that is left of it is at other markets.
    for_trigger,  ///< Off the book: a stop, or the like.
    for_price,    ///< Off the book: a held peg.
    for_quote,    ///< On the book: an Inside Limit or market order between two NBBO prices.
};

/// Does the market set its price now?
constexpr bool is_in_play(Waiting waiting) {
    return waiting == Waiting::no || waiting == Waiting::for_price || waiting == Waiting::for_quote;
}

/// What kept an order from its own price when it was last placed.
enum class Restraint : std::uint8_t { none, away_quote, band, short_sale, feature };

/// The attributes and history of an order that is more than a displayed order at its limit.
struct OrderState {
    Attributes attributes{};
    Memory memory{};
    /// Stands in for the limit until the order is next worked: where it stepped back, or an auction has capped it.
    Price anchor = no_price;
    Price exhausted_quote = no_price;  ///< With Waiting::for_quote.
    Price nbbo_at_trigger = no_price;  ///< The far quote then, until the order has been worked once.
    Price range_end = no_price;        ///< How far past its rank it takes while it rests.
    Price banded_at = no_price;        ///< Where a band has put an order that is priced on entry only.
    Price adjusted_limit = no_price;   ///< The limit that the venue has given it for good, in place of its own.
    Nanos held_until = 0;              ///< With Waiting::for_price.
    Quantity away = 0;                 ///< Shares that have been routed and not yet heard of. They are not in `open`.
    Refusal ending{};                  ///< A cancel that must wait: for a cross, or for the shares that are away.
    Quantity to_cancel = 0;            ///< What a partial cancel still wants of the shares that are away.
    Quantity decremented = 0;          ///< By self-trade prevention.
    Waiting waiting = Waiting::no;
    Restraint restraint = Restraint::none;
    Cause once_free = Cause::none;  ///< Explains its move when that restraint lifts.
    bool triggered = false;
    bool misses_cross = false;  ///< It waits for the open, but came too late for an auction or has none.
    bool sweeping = false;      ///< An ISO is free of away quotes until it rests.
    bool shown_at_bid = false;  ///< A short sale that was first displayed, or marked, at or below the NBB.
    bool must_move = false;     ///< In the next round of repricing, whatever the market.
    bool levels_done = false;   ///< It worked one price at a time, and has become an ordinary order.
    bool unmatched = false;     ///< It was posted in a halt, without meeting the book.
    // What every move changes comes last, to share cache lines with the rest of a Tracking.
    Profile profile{};
    Price rank = no_price;
    Price shown = no_price;
    std::int64_t updates = 0;
    std::uint64_t sequence = 0;  ///< See Extra.
};

inline constexpr OrderState no_state{};

/// Points at an order's state. A plain order has none, and keeps its time priority in the same word instead.
class Extra {
public:
    Extra() = default;
    explicit Extra(OrderState& state) : word_(reinterpret_cast<std::uintptr_t>(&state)) {}

    bool operator==(std::nullptr_t) const { return word_ % 2 == 1; }
    OrderState* operator->() const { return std::bit_cast<OrderState*>(word_); }
    OrderState& operator*() const { return *operator->(); }

    /// Both keep the time priority.
    void attach(OrderState& state) {
        state.sequence = sequence();
        *this = Extra(state);
    }
    void detach() { *this = plain(sequence()); }

    static Extra plain(std::uint64_t sequence) {
        Extra extra;
        extra.word_ = 2 * sequence + 1;
        return extra;
    }
    [[nodiscard]] std::uint64_t sequence() const { return *this == nullptr ? word_ / 2 : (*this)->sequence; }

private:
    std::uintptr_t word_ = 1;  ///< An address is even.
};

struct Order {
    OrderId id = 0;
    Extra extra{};  ///< Null for a plain order, which pays for none of it.
    std::int32_t open = 0;
    std::int32_t filled = 0;
    PackedPrice limit{};
    SymbolId symbol{};
    FirmId firm{};
    PortId port{};
    Side side = Side::buy;
    // The rest fills three bytes exactly, so that a new order can write them without reading them.
    Marking marking : 2 = {};
    Protocol via : 3 = {};
    Capacity capacity : 3 = {};
    OrderType type : 4 = {};
    TimeInForce tif : 4 = {};
    SelfTrade stp : 3 = {};      ///< With its scope, the one attribute that a plain order can have.
    bool has_scope : 1 = false;  ///< The core keeps a SelfScope for it.
    bool hidden : 1 = false;
    bool routable : 1 = false;
    bool set_price : 1 = false;  ///< It made a new best price. Kept only where allocation depends on it.
    bool recorded : 1 = false;   ///< It comes from a recording of a real exchange.

    /// Its time priority: lower is older.
    [[nodiscard]] std::uint64_t sequence() const { return extra.sequence(); }
    void set_sequence(std::uint64_t sequence) {
        if (extra != nullptr) {
            extra->sequence = sequence;
        } else {
            extra = Extra::plain(sequence);
        }
    }
    [[nodiscard]] const OrderState& state() const { return extra != nullptr ? *extra : no_state; }
    /// A plain order's lack its `stp` and `self`.
    [[nodiscard]] const Attributes& attributes() const { return state().attributes; }
    [[nodiscard]] Peg peg() const { return peg_of(type, attributes()); }
    [[nodiscard]] bool is(Trait trait) const { return extra != nullptr && extra->profile.traits.has(trait); }
    [[nodiscard]] bool has(Feature feature) const { return extra != nullptr && extra->profile.features.has(feature); }
    [[nodiscard]] bool is_market() const { return !exists(limit) && peg() == Peg::none; }
};

/// In a replay, a recorded order's id is the exchange's number with the top bit set, clear of everyone else's.
/// That is for naming it. How it is handled goes by Order::recorded.
constexpr OrderId recorded_id(OrderId number) { return number | OrderId{1} << 63U; }
constexpr bool is_recorded(OrderId id) { return id >= recorded_id(0); }
/// The other side of a fill that the operator makes. Like a recorded order, it has no owner.
inline constexpr OrderId nobody = ~OrderId{0};

/// The order as a request for its open size. Only full_terms_of() has a plain order's `self`.
inline NewOrder terms_of(const Order& order) {
    NewOrder terms{order.id,   order.side,    order.open, order.limit, order.symbol, order.firm,
                   order.port, order.marking, order.type, order.tif,   order.via};
    terms.capacity = order.capacity;
    if (order.stp != SelfTrade::allow || order.attributes() != no_attributes) {
        terms.attributes.emplace(order.attributes()).stp = order.stp;
    }
    return terms;
}

/// Does it ask for nothing but self-trade prevention? A new attribute makes this false without being named here.
inline bool are_plain(const Attributes& attributes) {
    return attributes == Attributes{.stp = attributes.stp, .self = attributes.self};
}

inline SelfTrade stp_of(const NewOrder& order) { return order.attributes ? order.attributes->stp : SelfTrade::allow; }

/// Its limit, as the venue may have adjusted it; or no_price.
inline Price limit_in_force(const Order& order) {
    return exists(order.state().adjusted_limit) ? order.state().adjusted_limit : Price{order.limit};
}

/// Only a STGY order routes again once it has rested.
inline bool routes_again(const Order& order) { return order.routable && order.attributes().route == Route::stgy; }

}  // namespace venuesim

// An accepted order, as plain data.
#pragma once

#include "orders/features.hpp"

namespace venuesim {

enum class Waiting : std::uint8_t {
    no,
    for_open,     ///< Off the book: a day order before market hours.
    for_trigger,  ///< Off the book: a stop.
    for_price,    ///< Off the book: a held peg.
    for_quote,    ///< On the book: an Inside Limit or market order between two NBBO prices.
};

/// What kept an order from its own price when it was last placed.
enum class Restraint : std::uint8_t { none, away_quote, band, short_sale };

/// The attributes and history of an order that is more than a displayed order at its limit.
struct OrderState {
    Attributes attributes{};
    Price rank = no_price;
    Price shown = no_price;
    /// Stands in for the limit: a Fixed Midpoint's entry price, or where an order stepped back or chose to quote.
    Price anchor = no_price;
    Price entry_midpoint = no_price;    ///< Doubled, to be exact.
    Price collar_reference = no_price;  ///< The far quote on arrival.
    Price awaited_quote = no_price;     ///< The exhausted NBBO price, while waiting for the next.
    Price discretion_price = no_price;
    Nanos held_until = 0;
    Quantity decremented = 0;  ///< By self-trade prevention.
    std::int64_t updates = 0;
    Waiting waiting = Waiting::no;
    Restraint restraint = Restraint::none;
    bool triggered = false;
    bool sweeping = false;     ///< An ISO is free of away quotes until it rests.
    bool levels_done = false;  ///< An Inside Limit order has become an ordinary one.
    bool unmatched = false;    ///< It was posted in a halt, without meeting the book.
};

inline constexpr OrderState no_state{};

struct Order {
    OrderId id = 0;
    OrderState* extra = nullptr;  ///< Null for a plain order, which pays for none of it.
    std::int32_t open = 0;
    std::int32_t filled = 0;
    SymbolId symbol{};
    FirmId firm{};
    PortId port{};
    Side side = Side::buy;
    Marking marking = Marking::none;
    Price limit = no_price;
    std::uint64_t sequence = 0;  ///< Its time priority: lower is older.
    OrderType type = OrderType::limit;
    TimeInForce tif = TimeInForce::day;
    Protocol via = Protocol::fix;
    bool hidden = false;
    bool routable = false;

    [[nodiscard]] const OrderState& state() const { return extra != nullptr ? *extra : no_state; }
    [[nodiscard]] const Attributes& attributes() const { return state().attributes; }
    [[nodiscard]] Peg peg() const { return peg_of(type, attributes()); }
    [[nodiscard]] bool is_market() const { return !exists(limit) && peg() == Peg::none; }
};

/// The order as a request for its open size.
inline NewOrder terms_of(const Order& order) {
    NewOrder terms{order.id,   order.side,    order.open, order.limit, order.symbol, order.firm,
                   order.port, order.marking, order.type, order.tif,   order.via};
    if (order.attributes() != no_attributes) terms.attributes = order.attributes();
    return terms;
}

}  // namespace venuesim

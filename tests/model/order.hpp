// An order as the model keeps it: its terms, and what has happened to it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tests/model/prices.hpp"

namespace venuesim::model {

struct Terms : Attributes {
    std::string id;
    std::string firm = "FIRM";
    Side side = Side::buy;
    Quantity open = 0;
    Price limit = no_price;
    Marking marking = Marking::none;
    OrderType type = OrderType::limit;
    TimeInForce tif = TimeInForce::day;
    Protocol via = Protocol::fix;
    Capacity capacity = Capacity::by_role;
    bool is_quote = false;  ///< A side of a bulk message.

    /// A Midpoint Peg Post-Only order is pegged without saying so.
    [[nodiscard]] Peg pegged_to() const {
        return type == OrderType::midpoint_post_only && peg == Peg::none ? Peg::midpoint : peg;
    }
    [[nodiscard]] bool is_pegged() const { return pegged_to() != Peg::none; }
    [[nodiscard]] bool is_managed_peg() const { return is_pegged() && peg != Peg::fixed_midpoint; }
    [[nodiscard]] bool follows_a_quote() const { return peg == Peg::primary || peg == Peg::market; }
    [[nodiscard]] bool follows_midpoint() const { return pegged_to() == Peg::midpoint || peg == Peg::fixed_midpoint; }
    [[nodiscard]] bool is_market() const { return !has(limit) && !is_pegged(); }
    [[nodiscard]] bool is_stop() const { return has(stop) || has(trail); }
    [[nodiscard]] bool is_maker_peg() const { return type == OrderType::market_maker_peg; }
    [[nodiscard]] bool asks_to_route() const { return route == Route::scan || route == Route::stgy; }
    [[nodiscard]] bool wants_routing() const { return asks_to_route() || tif == TimeInForce::routable_ioc; }
    [[nodiscard]] bool is_for_auction() const { return tif == TimeInForce::open || tif == TimeInForce::close; }
    /// It takes only what it crosses at the midpoint: Midpoint Peg Post-Only, or NYSE's MPL-ALO.
    [[nodiscard]] bool adds_at_midpoint() const {
        return follows_midpoint() && (type == OrderType::post_only || type == OrderType::midpoint_post_only);
    }
    [[nodiscard]] bool is_discretionary() const {
        return has(discretion) || discretion_peg != Peg::none || discretion_offset != 0;
    }
    [[nodiscard]] bool is_now_or_never() const {
        return tif == TimeInForce::ioc || tif == TimeInForce::routable_ioc || tif == TimeInForce::fok;
    }
};

/// Shares that have one place in the queue.
struct Piece {
    Quantity qty = 0;
    std::int64_t time = 0;
    bool displayed = false;
    bool is_setter = false;      ///< It made a new best price.
    Price lifted_to = no_price;  ///< Where Rule 201 has put it, apart from the rest of its order.
};

/// Where an order ranks, and where it is displayed if it is.
struct Place {
    Price rank = no_price;
    Price shown = no_price;

    bool operator==(const Place&) const = default;
};

enum class Stop : std::uint8_t { waiting, elected, triggered };

/// Shares that another market has not yet answered for.
struct Flight {
    std::string market;
    Quantity qty = 0;
    Price price = no_price;
    Nanos lands = 0;
    std::int64_t sent = 0;
};

/// How far drill-through protection lets an order go for now.
struct Drill {
    Price price = no_price;
    Price step = 0;
    std::optional<Nanos> next;  ///< When it steps, unless it has gone as far as it can.
    std::int64_t timed = 0;     ///< When that was arranged.
};

/// `open` counts the shares that are here, and not those in flight.
struct Order : Terms {
    std::int64_t arrival = 0;
    bool hidden = false;
    bool routable = false;
    Quantity filled = 0;
    Quantity filled_when_quoted = 0;
    Quantity decremented = 0;
    std::int64_t time = 0;
    std::int64_t updates = 0;

    std::vector<Piece> pieces;  ///< Displayed slices from the oldest, then hidden shares. Empty off the book.
    Place place;
    bool stepped_back = false;       ///< An order on this book kept it from its price.
    bool was_slid = false;           ///< An away quote kept it from its price.
    Price settled_price = no_price;  ///< Where it stays, whatever its limit or its peg would give now.
    Price entry_price = no_price;    ///< Its limit, or the band that held it back when it last came to rest.
    Price asked_limit = no_price;    ///< Its limit, before it was restrained for coming late for an auction.
    Price twice_entry_midpoint = no_price;
    Price collar_quote = no_price;
    Price collar_sale = no_price;      ///< The last sale that it did not take itself.
    Price exhausted_quote = no_price;  ///< The NBBO price at which it waits for the next one.
    Price adjusted_limit = no_price;   ///< Where Price Adjust has lowered its limit to.
    Price blocked_at = no_price;       ///< The price on this book that it waits behind, on Cboe.
    std::optional<Drill> drill;
    Price quote_at_election = no_price;  ///< The far quote when it and the other stops were elected.
    bool is_just_elected = false;
    bool must_move = false;
    bool works_levels = false;
    bool is_sweeping = false;  ///< An ISO that has not yet rested.
    std::optional<Nanos> held_since;
    Stop stop_state = Stop::waiting;
    Price trailed_sale = no_price;     ///< The sale that a trailing stop measures from.
    std::int64_t slice_traded_at = 0;  ///< When a displayed slice first traded since the last refills; 0 if none did.

    std::int64_t seat = 0;           ///< When its participant joined the parity wheel at its price.
    bool is_setter = false;          ///< Its latest slice is.
    bool cleared_the_bid = false;    ///< It was above the NBB when it was displayed, as Rule 201 asks.
    bool is_waiting = false;         ///< Off the book, for its session or its auction.
    bool came_in_halt = false;       ///< It rests, but has had no chance to take.
    bool joins_opening = false;      ///< It waits for the open, and came in time for the auction.
    bool cancel_is_pending = false;  ///< Until its auction is over.
    std::vector<Flight> flights;
    Quantity to_cancel = 0;          ///< What a partial cancel has still to take from the shares that come back.
    Reason ended_by = Reason::none;  ///< Shares that come back are cancelled for the same reason.

    [[nodiscard]] Price rank_of(const Piece& piece) const { return or_else(piece.lifted_to, place.rank); }
    [[nodiscard]] Price shown_of(const Piece& piece) const {
        return piece.displayed ? or_else(piece.lifted_to, place.shown) : no_price;
    }
    [[nodiscard]] Quantity in_flight() const {
        Quantity qty = 0;
        for (const Flight& flight : flights) qty += flight.qty;
        return qty;
    }
    /// A market order that is displayed ranks as a limit order does.
    [[nodiscard]] bool ranks_first() const { return is_market() && hidden && !all_or_none; }
    [[nodiscard]] bool is_ending() const { return cancel_is_pending || ended_by != Reason::none; }
    [[nodiscard]] bool is_live() const { return open > 0 || !flights.empty(); }
    [[nodiscard]] bool rests() const { return !pieces.empty(); }
    [[nodiscard]] bool awaits_trigger() const { return is_stop() && stop_state != Stop::triggered; }
};

}  // namespace venuesim::model

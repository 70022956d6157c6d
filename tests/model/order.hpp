// An order as the model keeps it: its terms, and what has happened to it.
#pragma once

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

    /// A Midpoint Peg Post-Only order is pegged without saying so.
    [[nodiscard]] Peg pegged_to() const {
        return type == OrderType::midpoint_post_only && peg == Peg::none ? Peg::midpoint : peg;
    }
    [[nodiscard]] bool is_pegged() const { return pegged_to() != Peg::none; }
    [[nodiscard]] bool is_managed_peg() const { return is_pegged() && peg != Peg::fixed_midpoint; }
    [[nodiscard]] bool follows_a_quote() const { return peg == Peg::primary || peg == Peg::market; }
    [[nodiscard]] bool follows_midpoint() const { return is_pegged() && !follows_a_quote(); }
    [[nodiscard]] bool is_market() const { return !has(limit) && !is_pegged(); }
    [[nodiscard]] bool is_stop() const { return has(stop) || has(trail); }
    [[nodiscard]] bool is_maker_peg() const { return type == OrderType::market_maker_peg; }
    [[nodiscard]] bool asks_to_route() const { return route == Route::scan || route == Route::stgy; }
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
};

/// Where an order ranks, and where it is displayed if it is.
struct Place {
    Price rank = no_price;
    Price shown = no_price;

    bool operator==(const Place&) const = default;
};

enum class Stop : std::uint8_t { waiting, elected, triggered };

struct Order : Terms {
    bool hidden = false;
    bool routable = false;
    Quantity filled = 0;
    Quantity decremented = 0;
    std::int64_t time = 0;
    std::int64_t updates = 0;

    std::vector<Piece> pieces;  ///< Displayed slices from the oldest, then hidden shares. Empty off the book.
    Place place;
    bool was_slid = false;           ///< An away quote kept it from its price.
    Price settled_price = no_price;  ///< Where it stays, whatever its limit or its peg would give now.
    Price twice_entry_midpoint = no_price;
    Price collar_quote = no_price;
    Price exhausted_quote = no_price;  ///< The NBBO price at which it waits for the next one.
    bool works_levels = false;
    bool is_sweeping = false;  ///< An ISO that has not yet rested.
    std::optional<Nanos> held_since;
    Stop stop_state = Stop::waiting;
    Price trailed_sale = no_price;     ///< The sale that a trailing stop measures from.
    std::int64_t slice_traded_at = 0;  ///< When a displayed slice first traded since the last refills; 0 if none did.

    [[nodiscard]] bool rests() const { return !pieces.empty(); }
    [[nodiscard]] bool awaits_trigger() const { return is_stop() && stop_state != Stop::triggered; }
};

}  // namespace venuesim::model

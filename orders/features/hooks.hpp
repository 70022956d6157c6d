// What a feature can do to an order. The engine owns the mechanisms, and calls the hooks of the features that an order
// has. A hook changes nothing but the Memory that it is handed.
#pragma once

#include <optional>

#include "orders/state/order.hpp"
#include "orders/state/sensitivity.hpp"

namespace venuesim {

/// A price and its explanation. With no price, `why` says what is missing.
struct Pricing {
    Price price = no_price;
    Why why{};
    Restraint restraint = Restraint::none;  ///< What holds it short of the order's own price.
    Reason ending = Reason::none;           ///< Why the order ends if it has no price, or cannot get past this one.
    Cause once_free = Cause::none;          ///< Explains the order's move when the restraint lifts.
};

/// A price that an order may not pass.
struct Cap {
    enum class Effect : std::uint8_t {
        none,
        stops,  ///< It takes no further. If it could have, the rest is cancelled; otherwise the cap is forgotten.
        ends,   ///< A routable order takes up to the cap, and the rest is cancelled.
    };

    Effect effect = Effect::none;
    Price price = no_price;
    Price offending = no_price;  ///< The order's price that is past the cap, if one is.
    Refusal refusal{};
};

/// Where an order rests.
struct Placement {
    enum class Obstacle : std::uint8_t { none, away_quote, own_book };

    Price rank = no_price;
    Price shown = no_price;  ///< no_price if hidden.
    Why why{};
    Obstacle obstacle = Obstacle::none;
    Price obstacle_price = no_price;
    /// An order that steps back from this book stays there, unless this explains its going on once the obstacle has
    /// gone.
    Cause once_free = Cause::none;
};

/// The best prices on the other side of this book.
struct FarSide {
    Price displayed = no_price;  ///< Odd lots count.
    Price ranked = no_price;
};

/// How an order that has no price waits for one.
struct Hold {
    Nanos length = forever;
    Why why{};
    Refusal timeout{};
};

/// A price that waiting orders are shown.
struct Print {
    enum class Kind : std::uint8_t { arrival, sale, quote };

    Kind kind = Kind::arrival;  ///< When the order arrives or is replaced, the price is the last sale, if there is one.
    Price price = no_price;
};

/// What a waiting order makes of a Print.
struct Trigger {
    bool fires = false;
    Why why{};                           ///< Why it fires, or else why it waits.
    BySide<Price> wakes_at = no_prices;  ///< It next wants to see a price at or above [buy], or at or below [sell].
};

/// An incoming order, as a resting one sees it.
struct Encounter {
    Price price = no_price;        ///< Where they would trade.
    Price taker_price = no_price;  ///< The incoming order's own price.
    bool is_locked = false;        ///< Another order on the incoming order's side rests at `price` or better.
};

/// The sentences of an order that works one NBBO price at a time.
struct Steps {
    Cause works{};
    Cause waits{};
    Cause ends_immediate{};
    Cause rests{};  ///< It is not marketable.
    Cause has_no_quote{};
    Cause has_finished{};  ///< It is, but has gone as far as it may.
};

/// What a replace can change besides the size.
enum class Term : std::uint8_t { price, type, time_in_force, attribute, marking, max_floor, stop_price };

struct TermChange {
    Term term = Term::attribute;
    bool keeps_priority = false;
};

/// Each is optional. They are in the order of an order's life.
struct Hooks {
    /// May hide the order or change its terms, as the firm's role and the protocol decide.
    void (*classify)(Order&, Role, const Rulebook&) = nullptr;
    /// Why the market that it arrives in has it refused; nothing if it does not. can_lack_price() says when it is
    /// asked.
    Refusal (*admit)(const Order&, const Context&) = nullptr;
    /// With Trait::waits_for_trigger.
    Trigger (*trigger)(const Order&, Memory&, const Print&) = nullptr;

    /// It has been triggered, and is shown what an order at the best price on its side remembers. True once it has seen
    /// enough.
    bool (*joins)(Memory&, const Memory& ahead) = nullptr;

    /// Shows it the market, before it is priced and whenever it might be repriced.
    void (*on_view)(const Order&, Memory&, const Context&) = nullptr;
    /// In place of the order's limit.
    Pricing (*own_price)(const Order&, const Context&) = nullptr;
    /// It has been given that price, on entry or in a reprice.
    void (*on_priced)(const Order&, Memory&, Price own, const Context&, bool is_entry) = nullptr;
    /// For an order that has no price. Without a Hold it is cancelled.
    std::optional<Hold> (*hold)(const Order&, const Pricing& unpriced, const Context&) = nullptr;
    /// Holds the price back, as a band does. The order may rest there.
    void (*restrain)(const Order&, Pricing&, const Context&) = nullptr;
    /// Given the price that all restraints leave.
    Cap (*cap_price)(const Order&, Price, const Context&) = nullptr;

    const Steps* steps = nullptr;
    /// The worst price at which it takes, given that so far this is `limit`.
    Price (*taking_limit)(const Order&, Price working, Price limit, const Context&) = nullptr;
    /// The least that it trades at once while `open` shares are left.
    Quantity (*least_fill)(const Order&, Quantity open, const Rulebook&, const Listing&) = nullptr;
    /// For a resting order with Trait::conditional.
    bool (*may_trade_with)(const Order&, const Encounter&) = nullptr;
    /// For the same: the best price that it gives, seeing the other orders that rest within its reach.
    Price (*gives_up_to)(const Order&, Price rank, const FarSide&, const Rulebook&, const Listing&) = nullptr;
    /// Explains a trade at `price` that it has made as the taker.
    Why (*why_takes)(const Order&, Price own, Price price, const Rulebook&) = nullptr;
    /// Explains a trade that it has made as the hidden resting order, in place of its tier and time.
    Why (*why_taken)(const Order&) = nullptr;
    /// Explains why shares that cannot rest have not traded.
    Why (*why_unfilled)(const Order&) = nullptr;

    /// May move the placement, or refuse it.
    Refusal (*place)(const Order&, Placement&, const FarSide&, const Context&) = nullptr;
    /// Explains how it rests, if nothing has moved it.
    Why (*why_rests)(const Order&, const Context&) = nullptr;
    /// How far it takes while it rests at `rank`; or no_price.
    Price (*range_end)(const Order&, Price rank, const Context&) = nullptr;
    /// Adds what can change the answers of its hooks while it rests or is held.
    void (*wakes_on)(const Order&, const Context&, Sensitivity&) = nullptr;
    /// Why a resting order must go; nothing if it may stay.
    Refusal (*must_end)(const Order&, const Context&) = nullptr;

    /// Does a resting order keep its price for now, whatever its own price has become?
    bool (*stands_still)(const Order&, const Context&) = nullptr;
    /// When on_timer is next due; `forever` if it is not.
    Nanos (*timer)(const Order&) = nullptr;
    /// The order is then looked at for repricing. The result explains any move.
    Cause (*on_timer)(const Order&, Memory&, const Context&) = nullptr;

    /// Rules on a replace of the feature's own attributes, and copies those into `rest` from the order. A change that
    /// no feature rules on costs priority.
    std::optional<TermChange> (*amends)(const Order&, Attributes& rest, const Rulebook&) = nullptr;
    /// The replace has cost the order its place. A feature that it has taken away is forgotten anyway.
    void (*on_replaced)(Memory&) = nullptr;

    bool operator==(const Hooks&) const = default;
};

}  // namespace venuesim

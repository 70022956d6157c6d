// What an order can ask for, as a set. Permissions and conflicts are then questions about sets.
#pragma once

#include "orders/base/enum_set.hpp"
#include "orders/rulebook/feature_list.hpp"
#include "venuesim/commands.hpp"

namespace venuesim {

#define VENUESIM_ENUMERATOR(name) name,
enum class Feature : std::uint8_t { VENUESIM_FOR_EACH_FEATURE(VENUESIM_ENUMERATOR) count };
#undef VENUESIM_ENUMERATOR
static_assert(index(Feature::count) <= 64);

using Features = EnumSet<Feature>;

/// What follows from a feature with no code of its own. An order has the traits of all its features.
enum class Trait : std::uint8_t {
    // Admission
    needs_offer,  ///< A venue has it only if the setting of the same word is on.
    market_makers_only,
    market_hours_only,
    needs_a_market,  ///< It is refused in a halt, unless it waits for a trigger.
    skips_price_protection,
    skips_flat_protection,   ///< Only Nasdaq's kind of it.
    needs_a_price_on_entry,  ///< It is refused if the market gives it none.
    // Place
    hidden,
    rests_only_hidden,  ///< If it is displayed, what cannot trade at once is cancelled.
    ranks_last,         ///< Behind everything else at its price.
    ranks_where_shown,  ///< When it slides, its rank slides too.
    derived_quote,      ///< It is priced from the other quotes here, and is left out of them.
    // Trading
    waits_for_trigger,
    never_routes,
    routes_only_if_asked,  ///< Even on a venue that routes by default.
    conditional,           ///< It does not trade with every order that reaches it.
    takes_each_alone,      ///< Each order that it takes must meet its `least_fill`.
    takes_when_locked,
    invites_lock_takers,  ///< As a displayed order does, although it is hidden.
    skips_auctions,
    // Repricing
    managed,           ///< The venue reprices it whatever its protocol.
    follows_bands,     ///< The same, but only at a price band.
    follows_market,    ///< It gives way to an away quote although it is displayed, and ends at the close.
    follows_own_side,  ///< The lower cap on updates applies.
    ends_in_halt,
};

using Traits = EnumSet<Trait>;

/// The features of one order.
struct Profile {
    Features features;
    Features acting;  ///< Those that have hooks.
    Traits traits;
};

inline constexpr Attributes no_attributes{};

inline const Attributes& attributes_of(const NewOrder& order) {
    return order.attributes ? *order.attributes : no_attributes;
}

constexpr bool can_follow_cross(TimeInForce tif) {
    return tif == TimeInForce::ioc || tif == TimeInForce::day || tif == TimeInForce::ext || tif == TimeInForce::gtt;
}

/// What an order with `after_cross` becomes once its auction is over.
inline NewOrder terms_after_cross(NewOrder terms) {
    if (!terms.attributes) return terms;
    terms.tif = terms.attributes->after_cross;
    terms.attributes->after_cross = TimeInForce::ioc;
    terms.attributes->imbalance_only = false;
    return terms;
}

constexpr bool is_midpoint(Peg peg) { return peg == Peg::midpoint || peg == Peg::fixed_midpoint; }

constexpr bool is_immediate(TimeInForce tif) {
    return tif == TimeInForce::ioc || tif == TimeInForce::routable_ioc || tif == TimeInForce::fok;
}

constexpr bool is_for_auction(TimeInForce tif) { return tif == TimeInForce::open || tif == TimeInForce::close; }

constexpr bool lasts_overnight(TimeInForce tif) { return tif == TimeInForce::gtc || tif == TimeInForce::gtd; }

/// A Midpoint Peg Post-Only order is Managed unless it says otherwise.
constexpr Peg peg_of(OrderType type, const Attributes& attributes) {
    return type == OrderType::midpoint_post_only && attributes.peg == Peg::none ? Peg::midpoint : attributes.peg;
}

inline bool is_market_order(const NewOrder& order) {
    return !exists(order.price) && peg_of(order.type, attributes_of(order)) == Peg::none;
}

}  // namespace venuesim

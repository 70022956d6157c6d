// From an order's terms to how it is handled, the price it works at, and how far it may take.
#pragma once

#include "orders/features/pegging.hpp"

namespace venuesim {

/// Works out `hidden` and `routable`, and the type that the firm's role entitles the order to.
void classify(Order& order, Role role, const Rulebook& rules);

/// The order's own price: its limit, or what it is pegged to.
Pricing own_price(const Order& order, const Context& now);

/// `own` held back by the LULD band, drill-through protection and the short sale restriction.
Pricing working_price(const Order& order, const Pricing& own, const Context& now);

/// The worst price at which the order may take, away quotes aside.
Price taking_limit(const Order& order, const Pricing& working, const Context& now);

/// Why an order cannot even be accepted at present prices; nothing if it can.
Refusal check_pricing(const Order& order, const Context& now);
/// False if check_pricing() is sure to pass the order, in any market.
bool can_lack_price(const NewOrder& order, const Rulebook& rules);

/// The price improvement for which a Post-Only order takes.
Price post_only_threshold(const Order& order, const Rulebook& rules);

/// The least that the order may trade at once while `open` shares are left.
Quantity minimum_of(const Order& order, Quantity open, const Rulebook& rules, const Listing& listing);

/// Is what the order cannot trade on arrival cancelled?
bool never_rests(const Order& order, const Rulebook& rules);

/// Does it work one NBBO price at a time?
bool works_by_level(const Order& order, const Rulebook& rules);

/// The price at which such an order works when the far quote is `quote`.
Price level_price(const Order& order, Price quote, Price limit, const Context& now);

}  // namespace venuesim

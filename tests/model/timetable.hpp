// What the time of day allows an order.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

/// Reason::closed or Reason::halted if the venue does not take such an order now, or else Reason::none.
Reason refusal_by_clock(const Book& book, const Terms& terms);

/// Whether the order's session, or its auction, is still to come.
bool must_wait(const Book& book, const Terms& terms);

/// On Cboe an on-close order becomes a day order shortly before the close.
bool is_released_on_close(const Book& book, const Terms& terms);

/// Limits what an order that comes late for its auction can do there.
void restrain_if_late(const Book& book, Terms& terms);

/// Whether the order can no longer be changed before its auction.
bool is_locked_in(const Book& book, const Order& order);

/// When the order expires.
Nanos end_of(const Book& book, const Order& order);

/// Cancels a firm's orders, oldest first.
void cancel_all(World& world, const std::string& firm, Reason reason);

}  // namespace venuesim::model

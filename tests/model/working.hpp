// An order that is off the book gets a new time and a price, takes what it can, and then rests, waits or ends.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

/// A `comeback` is a reprice because routed shares have come back.
enum class Occasion : std::uint8_t { entry, reprice, comeback };

void work(Book& book, Order& order, Occasion occasion = Occasion::entry);

/// Puts the whole order on the book at `place`.
void post(Book& book, Order& order, Place place);

/// Shares that another market did not fill rejoin the order.
void take_back(Book& book, Order& order, Quantity qty);

/// NYSE's Post-Only order, which moves up again when what it stepped back from has gone.
bool is_alo(const Book& book, const Order& order);

/// Rule 201 judges displayed shares by the NBB at the time when they were displayed, or marked short.
void note_whether_above_bid(const Book& book, Order& order);

/// A slice for the order to display at its place.
Piece new_slice(Book& book, Order& order, Quantity qty);

/// The size of the order's next displayed slice, when it has `available` shares that are not displayed.
Quantity slice_size(Book& book, const Order& order, Quantity available);

}  // namespace venuesim::model

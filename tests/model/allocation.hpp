// How a fill is shared among the rows of one tier at one price.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

struct Share {
    Row row;
    Quantity qty = 0;
    bool is_by_time = false;
    /// Under parity, where the wheel's pointer stands once this share has traded.
    std::optional<std::int64_t> pointer;
    bool is_from_wheel = false;
};

using Shares = std::vector<Share>;

/// Shares out up to `qty` by the symbol's allocation. `rows` come by time, and the shares in the order of their trades.
/// An auction has no `taker`.
Shares allocate(const Book& book, const std::vector<Row>& rows, Quantity qty, const Order* taker = nullptr);

/// Moves the wheel on, past a share that has been dealt with.
void move_pointer(Book& book, const Share& share);

/// With `price-setter`, a setter that trades ends the claims of the older ones.
void end_older_claims(Book& book, const Row& row);

/// Seats an order that is about to rest: with its participant, or else last on the wheel.
void take_seat(Book& book, Order& order);

/// Whether a slice of `qty` that the order is about to display makes it the setter.
bool would_set_price(const Book& book, const Order& order, Quantity qty);

}  // namespace venuesim::model

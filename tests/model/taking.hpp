// An order takes liquidity, here and at other markets.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

struct Attempt {
    Order& taker;
    Price furthest = no_price;
    Price price = no_price;  ///< The taker's working price. It is left out for Trade Now, which no lock keeps out.
    bool routes = false;

    [[nodiscard]] Attempt up_to(Price cap) const {
        return {taker, no_further_than(taker.side, furthest, cap), price, routes};
    }
};

/// On NYSE a minimum does not shrink to what is left of the order, but ends it.
bool is_under_its_minimum(const Book& book, const Order& order);

/// How many shares the attempt would fill on this book.
Quantity fillable(Book& book, const Attempt& attempt);

/// Whether there is anything for the attempt to take, here or away.
bool finds_anything(Book& book, const Attempt& attempt);

/// From the best price outward: this book, then the away quotes if the attempt routes.
void take(Book& book, const Attempt& attempt);

/// A resting order takes up to `furthest`, or as far toward it as the band, Rule 201 and its collars allow.
void take_from_rest(Book& book, const Attempt& attempt);

}  // namespace venuesim::model

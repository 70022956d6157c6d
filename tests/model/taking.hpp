// An order takes liquidity, here and at other markets.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

struct Attempt {
    Order& taker;
    Price furthest = no_price;
    Price price = no_price;  ///< The taker's working price. It is left out for Trade Now, which no lock keeps out.
    bool routes = false;
};

/// How many shares the attempt would fill on this book.
Quantity fillable(World& world, const Attempt& attempt);

/// From the best price outward: this book, then the away quotes if the attempt routes.
void take(World& world, const Attempt& attempt);

/// A resting order takes up to `furthest`, or as far toward it as the band, Rule 201 and its collar allow.
void take_from_rest(World& world, Attempt attempt);

}  // namespace venuesim::model

// Shares that go to another market, and its answers.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

/// Sends what it can of the order to the largest quote at `price`. A market with no latency answers at once.
void route(Book& book, Order& order, Price price);

/// The market fills what it will of the flight. Returns the shares that come back.
Quantity answer(Book& book, Order& order, const Flight& flight);

}  // namespace venuesim::model

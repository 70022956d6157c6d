// Nasdaq's crosses: the price that trades most, and who fills at it.
#pragma once

#include "tests/model/auction.hpp"

namespace venuesim::model {

Price cross_price(Book& book, Cross auction, const Interests& interests);
Match cross_match(Book& book, Cross auction);

/// The reference price that an imbalance message would give now, or no_price.
Price cross_reference(Book& book, Cross auction);

/// Whether `price` is near enough to the previous close, a recent trade or the quote to open at.
bool passes_opening_tests(const Book& book, Price price);

}  // namespace venuesim::model

// The prices of an order, each worked out afresh from the market as it stands.
#pragma once

#include "tests/model/world.hpp"

namespace venuesim::model {

/// An OUCH or FLITE order that the venue does not keep up with the market.
bool is_priced_once(const Book& book, const Order& order);

bool is_locked_or_crossed(const Book& book);

/// Doubled, to be exact. There is none in a one-sided or crossed market.
Price twice_midpoint(const Book& book);

/// What the order's limit or peg gives; no_price for a peg that has nothing to follow.
Price own_price(const Book& book, const Order& order);

/// The NBB as Rule 201 takes it. A halted book may be crossed, so it has no say.
Price bid_for_short_sales(const Book& book);

/// The bid at or below which Rule 201 keeps this order from being shown or trading, or no_price.
Price protected_bid(const Book& book, const Order& order);
Price above_protected_bid(const Book& book, const Order& order, Price price);

/// `price`, held to the band and kept above the bid that Rule 201 protects.
Price permitted_price(const Book& book, const Order& order, Price price);

/// The furthest price at which an order whose own price is `price` takes on entry.
Price furthest_to_take(const Book& book, const Order& order, Price price);

/// The far end of the discretionary range of an order that is priced at `price`, or no_price.
Price range_end(const Book& book, const Order& order, Price price);

/// Where an order at `price` may rest, given the away quotes.
Place clear_of_away_quotes(const Book& book, const Order& order, Price price);

/// A market maker's quote never takes another market maker's interest.
bool is_spared_by(const Book& book, const Terms& taker, const Order& maker);

/// The best displayed price on this book that a Post-Only order or a quote may neither take nor lock, or no_price.
Price obstacle_here(const Book& book, const Terms& terms);

/// An order steps back from its obstacle, and a `min-each` order from all.
Place clear_of_this_book(const Book& book, const Order& order, const Place& place);

/// The furthest price that NYSE's trading collar, or the collar on a market order, lets a taker go to; or no_price.
Price inside_trading_collar(const Book& book, const Order& order);

/// The price at which an order that works one NBBO price at a time works now.
Price working_level(const Book& book, const Order& order, Price permitted);

/// The collar is fixed by the first far quote that the order sees.
void note_collar_quote(const Book& book, Order& order);
Price collar_of(const Book& book, const Order& order);
bool breaks_collar(const Book& book, const Order& order, Price price);

}  // namespace venuesim::model

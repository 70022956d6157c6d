// NYSE's auctions: the clearing price nearest the reference, and parity at that price.
#pragma once

#include "tests/model/auction.hpp"

namespace venuesim::model {

Price dmm_price(Book& book, Cross auction, const Interests& interests);
Match dmm_match(Book& book, Cross auction);

/// The side of the on-close orders' imbalance, if it is Significant.
std::optional<Side> find_significant_imbalance(Book& book);

}  // namespace venuesim::model

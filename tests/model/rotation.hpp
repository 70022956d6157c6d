// Cboe's opening rotation: whether a series may open, at what price, and who fills.
#pragma once

#include "tests/model/auction.hpp"

namespace venuesim::model {

/// The best of the away quotes and the market makers' quotes, on each side. It needs both.
Range composite_market(Book& book);

/// What the rotation would trade now, or nothing if the series has to keep queuing.
std::optional<Match> rotation_match(Book& book);

}  // namespace venuesim::model

// From the fields of a New Order to the core's terms.
#pragma once

#include <optional>

#include "gateways/cboe/boe/reasons.hpp"

namespace venuesim::boe {

/// A ClOrdID or a QuoteUpdateID has printable characters, other than a few separators.
bool is_client_id(std::string_view id);
std::optional<Side> side_in(const ItemValues& values);

/// The venue's name for what Symbol, MaturityDate, StrikePrice and PutOrCall say.
Objection read_symbol(const ItemValues& values, const Venue& venue, std::string& name);
/// Fills in the last three of those, if the name is a series'.
void add_series(ItemValues& values, std::string_view name);

/// `order` is a draft, with the defaults of its port. `warning` tells of a field that cannot be honoured in full.
Objection read_order(const ItemValues& values, const Venue& venue, NewOrder& order, std::string& warning);

}  // namespace venuesim::boe

// Arguments that several commands of the scenario language share. Each throws InputError.
#pragma once

#include "scenarios/src/language/statement.hpp"

namespace venuesim {

/// The name of an order, a symbol, a firm, a port or a market.
const std::string& take_name(Cursor& cursor, std::string_view what);

/// `QTY@PRICE`, or nothing for `-`.
std::optional<QuoteSide> take_quote_side(Cursor& cursor, std::string_view what);

/// A size, if one comes next.
std::optional<Quantity> take_size(Cursor& cursor);

/// `@ PRICE`, if that comes next.
std::optional<Price> take_limit(Cursor& cursor);

/// The rest of a `time` statement.
SetClock take_time(Cursor& cursor);
/// The rest of a `wait` statement, as the date and the time at which the wait ends.
std::pair<Date, Nanos> take_wait(Cursor& cursor, const Venue& venue);
/// The rest of a `date` statement.
SetDate take_date(Cursor& cursor);

/// Where a `time`, `wait` or `date` statement takes the clock; nothing for any other. Throws StatementError if carrying
/// it out would.
std::optional<std::pair<Date, Nanos>> clock_target(const Statement& statement, const Venue& venue);

/// Refuses settings that nothing has extracted. `allowed` lists, with spaces, the ones that could have been.
void expect_nothing_more(Cursor& cursor, const Settings& settings, std::string_view allowed = {});

}  // namespace venuesim

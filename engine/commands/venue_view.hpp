// What our own front ends may read of a venue beyond its public interface. book_view.hpp has the books.
#pragma once

#include <functional>

#include "orders/rulebook/listing.hpp"
#include "orders/rulebook/rulebook.hpp"
#include "orders/state/order.hpp"
#include "risk/exposure_ledger.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {

inline constexpr std::size_t longest_name = 64;

/// With the hours of the present day. On a day without trading they are all 24:00:00.
const Rulebook& rulebook_of(const Venue& venue);
/// As it was given.
const Rulebook& standing_rulebook_of(const Venue& venue);
const Listing& listing_of(const Venue& venue, SymbolId symbol);
/// A symbol that is no series is its own root.
SymbolId root_of(const Venue& venue, SymbolId symbol);
inline bool is_series(const Venue& venue, SymbolId symbol) { return root_of(venue, symbol) != symbol; }
Money value_of(const Venue& venue, SymbolId symbol, Quantity qty, Price price);

// Ids run from 0 up to these counts.
std::size_t symbol_count(const Venue& venue);
std::size_t firm_count(const Venue& venue);
/// Throws InputError unless so many more can be added.
void require_room_for_symbols(const Venue& venue, std::size_t count);
// Unlike Venue::symbol() and Venue::firm(), these never add a name.
std::optional<SymbolId> find_symbol(const Venue& venue, std::string_view name);
std::optional<FirmId> find_firm(const Venue& venue, std::string_view name);

bool is_trading_day(const Venue& venue);
/// After the present date.
Date next_trading_day(const Venue& venue);
bool is_in_market_hours(const Venue& venue);
/// On a venue with a rotation: do its orders wait for one? It leaves an idle series idle.
bool is_queuing(const Venue& venue, SymbolId symbol);
/// Are the outcomes of orders being read from a journal, and not decided?
bool is_retelling(const Venue& venue);
/// From then on the clock cannot go back.
bool has_traded_or_quoted(const Venue& venue);
/// When something next happens by itself. From 24:00:00 on, that means not today.
Nanos next_deadline(const Venue& venue);

OrderId highest_order_id(const Venue& venue);
std::size_t open_order_count(const Venue& venue);
// These pointers last until the venue's next command.
/// Null unless it is open.
const Order* open_order(const Venue& venue, OrderId id);
/// In order of arrival.
std::vector<const Order*> open_orders(const Venue& venue, const std::function<bool(const Order&)>& wanted);

const RiskLimits& risk_limits_of(const Venue& venue, FirmId firm);
Total exposure_of(const Venue& venue, FirmId firm, Measure measure);
/// The measure whose limit the firm has breached.
std::optional<Measure> breach_of(const Venue& venue, FirmId firm);

}  // namespace venuesim

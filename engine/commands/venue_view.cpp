#include "engine/commands/venue_view.hpp"

#include "engine/commands/clock.hpp"
#include "engine/state/find_orders.hpp"
#include "engine/state/symbols.hpp"
#include "orders/rulebook/calendar.hpp"

namespace venuesim {

static_assert(longest_name == Names::longest);

const Rulebook& rulebook_of(const Venue& venue) { return venue.core().rules; }
const Rulebook& standing_rulebook_of(const Venue& venue) { return venue.core().standing_rules; }

const Listing& listing_of(const Venue& venue, SymbolId symbol) {
    const InstrumentClass& family = *venue.core().class_of[index(symbol)];
    return symbol == family.root() ? family.listing : family.series_listing;
}

SymbolId root_of(const Venue& venue, SymbolId symbol) { return venue.core().root_of(symbol); }

Money value_of(const Venue& venue, SymbolId symbol, Quantity qty, Price price) {
    return venue.core().instrument(symbol).value_of(qty, price);
}

std::size_t symbol_count(const Venue& venue) { return venue.core().symbol_names.size(); }
std::size_t firm_count(const Venue& venue) { return venue.core().firm_names.size(); }

void require_room_for_symbols(const Venue& venue, std::size_t count) { venue.core().symbol_names.require_room(count); }

std::optional<SymbolId> find_symbol(const Venue& venue, std::string_view name) {
    return find_symbol(venue.core(), name);
}

std::optional<FirmId> find_firm(const Venue& venue, std::string_view name) {
    const auto number = venue.core().firm_names.find(name);
    return number ? std::optional(static_cast<FirmId>(*number)) : std::nullopt;
}

bool is_trading_day(const Venue& venue) { return !is_closed_all_day(venue.core().rules); }

Date next_trading_day(const Venue& venue) {
    Date date = venue.date() + 1;
    while (!trades_on(venue.core().standing_rules, date)) ++date;
    return date;
}

bool is_in_market_hours(const Venue& venue) { return venue.core().session == Session::market; }

bool is_queuing(const Venue& venue, SymbolId symbol) {
    const Core& core = venue.core();
    if (!core.rules.queues() || core.session == Session::closed) return false;
    const bool is_halted = core.is_idle(symbol)
                               ? core.active(core.root_of(symbol)).halts_series || core.breaker_why.has_value()
                               : core.active(symbol).halted;
    return is_halted || core.session == Session::pre_market;
}

bool is_retelling(const Venue& venue) { return venue.core().listener != nullptr; }
bool has_traded_or_quoted(const Venue& venue) { return venue.core().has_traded_or_quoted; }
Nanos next_deadline(const Venue& venue) { return next_deadline(venue.core()); }

OrderId highest_order_id(const Venue& venue) { return venue.core().ids.highest(); }
std::size_t open_order_count(const Venue& venue) { return venue.core().orders.size(); }
const Order* open_order(const Venue& venue, OrderId id) { return venue.core().orders.find(id); }

std::vector<const Order*> open_orders(const Venue& venue, const std::function<bool(const Order&)>& wanted) {
    const std::vector<LiveOrder*> orders = select_orders(venue.core(), wanted);
    return {orders.begin(), orders.end()};
}

const RiskLimits& risk_limits_of(const Venue& venue, FirmId firm) { return venue.core().firm(firm).risk.limits(); }

Total exposure_of(const Venue& venue, FirmId firm, Measure measure) {
    return venue.core().firm(firm).risk.ledger.exposure(measure);
}

std::optional<Measure> breach_of(const Venue& venue, FirmId firm) {
    const auto* breach = venue.core().firm(firm).risk.ledger.breach();
    return breach != nullptr ? std::optional(static_cast<Measure>(breach->front())) : std::nullopt;
}

}  // namespace venuesim

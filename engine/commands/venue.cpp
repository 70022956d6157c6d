// The public facade. Each command starts a fresh list of events and hands over to its stage.
#include "engine/commands/cancel_replace.hpp"
#include "engine/commands/clock.hpp"
#include "engine/commands/days.hpp"
#include "engine/commands/halt_commands.hpp"
#include "engine/commands/market_data.hpp"
#include "engine/commands/mass_cancel.hpp"
#include "engine/commands/new_order.hpp"
#include "engine/commands/rulebook_file.hpp"
#include "engine/commands/setup.hpp"
#include "engine/commands/take_locked.hpp"
#include "orders/decisions/explain.hpp"
#include "orders/rulebook/calendar.hpp"

namespace venuesim {
namespace {

template <class Command>
Events run(Core& core, const Command& command) {
    core.events.clear();
    apply(core, command);
    return core.events.view();
}

template <class Id>
Events set_up(Core& core, Id id, const Settings& settings) {
    core.events.clear();
    configure(core, id, settings);
    return core.events.view();
}

}  // namespace

Venue::Venue(std::string_view rulebook, const Settings& settings)
    : Venue(with_settings(load_rulebook(std::string(rulebook)), settings)) {}

Venue::Venue(Rulebook rulebook) : core_(std::make_unique<Core>(std::move(rulebook))) {
    take_date(*core_, usual_date, trades_on(core_->standing_rules, usual_date));
    start_clock(*core_, core_->now);
    symbol("XYZ");
    firm("FIRM");
    port("FIRM");
}

Venue::Venue(Venue&&) noexcept = default;
Venue& Venue::operator=(Venue&&) noexcept = default;
Venue::~Venue() = default;

SymbolId Venue::symbol(std::string_view name) { return add_symbol(*core_, name); }
FirmId Venue::firm(std::string_view name) { return add_firm(*core_, name); }
PortId Venue::port(std::string_view name) { return static_cast<PortId>(core_->port_names.add(name)); }
MarketId Venue::market(std::string_view name) { return add_market(*core_, name); }

const std::string& Venue::name(SymbolId id) const { return core_->symbol_names.at(index(id)); }
const std::string& Venue::name(FirmId id) const { return core_->firm_names.at(index(id)); }
const std::string& Venue::name(PortId id) const { return core_->port_names.at(index(id)); }
const std::string& Venue::name(MarketId id) const { return core_->market_names.at(index(id)); }

Events Venue::configure(SymbolId symbol, const Settings& settings) { return set_up(*core_, symbol, settings); }
Events Venue::configure(FirmId firm, const Settings& settings) { return set_up(*core_, firm, settings); }
Events Venue::configure(MarketId market, const Settings& settings) { return set_up(*core_, market, settings); }

Events Venue::set_risk(FirmId firm, const Settings& settings, std::optional<FirmId> asker) {
    core_->events.clear();
    venuesim::set_risk(*core_, firm, settings, asker.value_or(firm));
    return core_->events.view();
}

// New orders, replaces and cancels begin in fast_path.cpp.
Events Venue::submit(const Bulk& bulk) { return run(*core_, bulk); }
Events Venue::submit(const Quote& quote) { return run(*core_, quote); }
Events Venue::submit(const Sale& sale) { return run(*core_, sale); }
Events Venue::submit(const Bands& bands) { return run(*core_, bands); }
Events Venue::submit(const Halt& halt) { return run(*core_, halt); }
Events Venue::submit(const ShortSaleRestriction& restriction) { return run(*core_, restriction); }
Events Venue::submit(const Decline& decline) { return run(*core_, decline); }
Events Venue::submit(const SetClock& clock) { return run(*core_, clock); }
Events Venue::submit(const ListBook& list) { return run(*core_, list); }
Events Venue::submit(const Disconnect& disconnect) { return run(*core_, disconnect); }
Events Venue::submit(const Kill& kill) { return run(*core_, kill); }
Events Venue::submit(const TakeLocked& request) { return run(*core_, request); }
Events Venue::submit(const Reopen& reopen) { return run(*core_, reopen); }
Events Venue::submit(const SetDate& date) { return run(*core_, date); }
Events Venue::submit(const Purge& purge) { return run(*core_, purge); }
Events Venue::submit(const Unlock& unlock) { return run(*core_, unlock); }

Nanos Venue::now() const { return core_->now; }
Date Venue::date() const { return core_->date; }

std::optional<NewOrder> Venue::find(OrderId id) const {
    if (core_->listener != nullptr) return core_->listener->find(id);
    const LiveOrder* order = core_->orders.find(id);
    return order != nullptr ? std::optional(full_terms_of(*core_, *order)) : std::nullopt;
}

std::optional<Explanation> Venue::explain(const Event& event) const {
    if (!is_explained(event)) return std::nullopt;
    const bool names_market =
        event.kind == EventKind::routed || event.kind == EventKind::away_fill || event.kind == EventKind::returned;
    const std::string_view market = names_market ? name(event.market()) : std::string_view();
    return venuesim::explain(event, core_->rules, name(event.symbol), market);
}

}  // namespace venuesim

// Defining symbols and firms, and setting a firm's risk limits. Bad settings throw InputError.
#pragma once

#include "engine/state/core.hpp"
#include "engine/state/symbols.hpp"

namespace venuesim {

FirmId add_firm(Core& core, std::string_view name);
MarketId add_market(Core& core, std::string_view name);

/// Leaves the books to be settled, and their LULD state to be made or dropped.
void set_listing(Core& core, InstrumentClass& family, const Listing& listing, const Listing& series_listing);

/// A setting for a root is for its series too, and one for a series is for all the series of its root.
void configure(Core& core, SymbolId symbol, const Settings& settings);
void configure(Core& core, FirmId firm, const Settings& settings);
void configure(Core& core, MarketId market, const Settings& settings);

/// Sets them without a check of exposure, and adds any symbol that their lists name.
void set_limits(Core& core, FirmId firm, RiskLimits limits);

/// May `asker` read and set the firm's risk settings?
bool may_manage(const Core& core, FirmId firm, FirmId asker);
void set_risk(Core& core, FirmId firm, const Settings& settings, FirmId asker);

}  // namespace venuesim

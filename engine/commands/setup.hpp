// Defining symbols and firms, and setting a firm's risk limits. Bad settings throw InputError.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

SymbolId add_symbol(Core& core, std::string_view name);
/// Lists an option series in the class of `root`. A setting for any symbol of a class is for all of them.
SymbolId add_series(Core& core, std::string_view name, SymbolId root, std::int64_t multiplier);
FirmId add_firm(Core& core, std::string_view name);
MarketId add_market(Core& core, std::string_view name);

/// Leaves the books to be settled, and their LULD state to be made or dropped.
void set_listing(Core& core, InstrumentClass& family, const Listing& listing);

void configure(Core& core, SymbolId symbol, const Settings& settings);
void configure(Core& core, FirmId firm, const Settings& settings);
void configure(Core& core, MarketId market, const Settings& settings);

/// Sets them without a check of exposure, and adds any symbol that their lists name.
void set_limits(Core& core, FirmId firm, RiskLimits limits);

/// May `asker` read and set the firm's risk settings?
bool may_manage(const Core& core, FirmId firm, FirmId asker);
void set_risk(Core& core, FirmId firm, const Settings& settings, FirmId asker);

}  // namespace venuesim

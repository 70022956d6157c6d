// Symbols by name. On an options venue, a name in OSI form is a series of its root.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// Finds or adds it. Throws InputError for a name that cannot be a symbol's.
SymbolId add_symbol(Core& core, std::string_view name);
std::optional<SymbolId> find_symbol(const Core& core, std::string_view name);

/// One if the symbol itself must see every sale, and else zero.
int watches_tape(const Listing& listing, const Rulebook& rules);

}  // namespace venuesim

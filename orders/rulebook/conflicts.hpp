// Features that a venue does not let one order combine, beyond those that conflict everywhere.
#pragma once

#include <string>

#include "orders/base/short_list.hpp"
#include "orders/rulebook/feature_set.hpp"

namespace venuesim {

struct Conflict {
    Feature feature{};
    Features others{};
};
using Conflicts = ShortList<Conflict, 16>;

/// "pegging:routing+routable-ioc,primary-peg:offset", or "off". Throws InputError.
Conflicts parse_conflicts(std::string_view text);
std::string format_conflicts(const Conflicts& conflicts);

}  // namespace venuesim

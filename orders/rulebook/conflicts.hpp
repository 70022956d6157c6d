// Features that a venue does not let one order combine, beyond those that conflict everywhere.
#pragma once

#include "orders/base/short_list.hpp"
#include "orders/rulebook/feature_set.hpp"

namespace venuesim {

struct Conflict {
    Feature feature{};
    Features others{};
};
using Conflicts = ShortList<Conflict, 16>;

}  // namespace venuesim

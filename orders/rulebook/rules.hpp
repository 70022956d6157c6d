// The rules that a venue can have. A rulebook says which are in force, and where each is written.
#pragma once

#include <span>
#include <string_view>

#include "orders/base/price.hpp"

namespace venuesim {

struct Rulebook;

struct RuleInfo {
    std::string_view name;
    bool (*in_force)(const Rulebook&);
    std::string_view settings;  ///< The venue settings that tune it, separated by spaces.
    std::string_view summary;
};

std::span<const RuleInfo> all_rules();

}  // namespace venuesim

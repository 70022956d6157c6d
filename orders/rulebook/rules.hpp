// The rules that a venue can have. A rulebook says which are in force, and where each is written.
#pragma once

#include <span>
#include <string_view>

#include "orders/rulebook/rulebook.hpp"

namespace venuesim {

struct RuleInfo {
    std::string_view name;
    bool (*in_force)(const Rulebook&);
    std::string_view settings;  ///< The venue settings that tune it, separated by spaces.
    std::string_view summary;
};

// For `in_force`.
constexpr bool always(const Rulebook&) { return true; }

template <bool Rulebook::* Flag>
constexpr bool when(const Rulebook& rules) {
    return rules.*Flag;
}

template <Feature Offered>
constexpr bool where_offered(const Rulebook& rules) {
    return rules.offers(Offered);
}

/// Those that are no one feature's. catalogue.hpp has them all.
std::span<const RuleInfo> general_rules();

}  // namespace venuesim

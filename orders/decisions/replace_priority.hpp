// Does a replaced order keep its place in the queue?
#pragma once

#include "orders/features/hooks.hpp"
#include "orders/rulebook/rulebook.hpp"

namespace venuesim {

std::string_view describe(Term term);

struct PriorityRuling {
    bool keeps = false;
    Why why{};
};

/// How the change was asked for.
enum class Amendment : std::uint8_t { replace, ouch_modify, bulk };

/// An OUCH Replace is a new order, whatever it changes.
inline bool loses_place_by_protocol(const Order& order, bool modify, const Rulebook& rules) {
    return rules.by_protocol(rules.protocols.replace_loses_place, order.via) && !modify;
}

/// `wanted.qty` is the new open size.
PriorityRuling rule_on_priority(const Order& order, const SelfScope& scope, const NewOrder& wanted, Amendment how,
                                const Rulebook& rules);

}  // namespace venuesim

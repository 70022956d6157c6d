// Does a replaced order keep its place in the queue?
#pragma once

#include "orders/causes.hpp"
#include "orders/order.hpp"
#include "orders/rulebook.hpp"

namespace venuesim {

/// What a replace can change besides the size.
enum class Term : std::uint8_t { price, type, time_in_force, attribute, marking, max_floor, stop_price };

std::string_view describe(Term term);

struct PriorityRuling {
    bool keeps = false;
    Why why{};
};

/// `wanted.qty` is the new open size. `modify` marks an OUCH Modify.
PriorityRuling rule_on_priority(const Order& order, const NewOrder& wanted, bool modify, const Rulebook& rules);

}  // namespace venuesim

#pragma once

#include "risk/checks/check_input.hpp"

namespace venuesim {

struct RestrictedListCheck {
    static bool is_on(const RiskLimits& limits) { return !limits.restricted.names.empty(); }

    static Refusal check(const CheckInput& input, const RiskLimits& limits) {
        const bool is_of_a_root = input.multiplier != 1 && limits.restricted.contains(input.root());
        if (likely(!limits.restricted.contains(input.order.symbol)) && !is_of_a_root) return {};
        return {Reason::restricted_symbol, {Cause::risk_restricted}};
    }
};

}  // namespace venuesim

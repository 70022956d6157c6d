#pragma once

#include "risk/checks/check_input.hpp"

namespace venuesim {

struct RestrictedListCheck {
    static bool is_on(const RiskLimits& limits) { return !limits.restricted.names.empty(); }

    static Refusal check(const CheckInput& input, const RiskLimits& limits) {
        if (likely(!limits.restricted.contains(input.order.symbol))) return {};
        return {Reason::restricted_symbol, {Cause::risk_restricted}};
    }
};

}  // namespace venuesim

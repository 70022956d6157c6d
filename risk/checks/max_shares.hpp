#pragma once

#include "risk/checks/check_input.hpp"

namespace venuesim {

struct MaxSharesCheck {
    static bool is_on(const RiskLimits& limits) { return limits.max_shares != unlimited; }

    static Refusal check(const CheckInput& input, const RiskLimits& limits) {
        if (likely(input.order.qty <= limits.max_shares)) return {};
        return {Reason::max_shares, {Cause::risk_max_shares, {limits.max_shares}}};
    }
};

}  // namespace venuesim

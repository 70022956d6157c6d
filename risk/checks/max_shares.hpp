#pragma once

#include "risk/checks/check_input.hpp"

namespace venuesim {

inline Refusal check_max_shares(const CheckInput& input, const RiskLimits& limits) {
    if (input.order.qty <= limits.max_shares) return {};
    return {Reason::max_shares, {Cause::risk_max_shares, {limits.max_shares}}};
}

}  // namespace venuesim

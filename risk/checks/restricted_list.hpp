#pragma once

#include "risk/checks/check_input.hpp"

namespace venuesim {

inline Refusal check_restricted_list(const CheckInput& input, const RiskLimits& limits) {
    if (!limits.restricted.contains(input.order.symbol)) return {};
    return {Reason::restricted_symbol, {Cause::risk_restricted}};
}

}  // namespace venuesim

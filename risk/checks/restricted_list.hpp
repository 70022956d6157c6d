#pragma once

#include "risk/checks/check_input.hpp"

namespace venuesim {

inline Refusal check_restricted_list(const Subject& subject, const RiskLimits& limits) {
    if (!limits.restricted.contains(subject.order.symbol)) return {};
    return {Reason::restricted_symbol, {Cause::risk_restricted}};
}

}  // namespace venuesim

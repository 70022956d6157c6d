#pragma once

#include "risk/checks/check_input.hpp"

namespace venuesim {

inline Refusal check_max_shares(const Subject& subject, const RiskLimits& limits) {
    if (subject.order.qty <= limits.max_shares) return {};
    return {Reason::max_shares, {Cause::risk_max_shares, {limits.max_shares}}};
}

}  // namespace venuesim

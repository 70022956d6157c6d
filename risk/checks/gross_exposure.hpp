#pragma once

#include <algorithm>

#include "risk/checks/check_input.hpp"

namespace venuesim {

/// The order that causes a breach is accepted; those after it are not.
struct GrossExposureCheck {
    static bool is_on(const RiskLimits& limits) {
        return std::ranges::any_of(all_measures,
                                   [&](Measure each) { return limits.exposure_limit(each) != unlimited; });
    }

    static Refusal check(const CheckInput& input, const RiskLimits& /*limits*/) {
        if (likely(input.ledger.breach() == nullptr)) return {};
        return {Reason::exposure, {Cause::risk_blocked, *input.ledger.breach()}};
    }
};

}  // namespace venuesim

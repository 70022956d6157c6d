#pragma once

#include <algorithm>

#include "risk/checks/check_input.hpp"

namespace venuesim {

/// At 1%, with an ADV of 2,000 and a minimum of 50,000, the largest order is 500. With neither there is no limit.
struct AdvCheck {
    static bool is_on(const RiskLimits& limits) { return limits.adv_percent != unlimited; }

    static Refusal check(const CheckInput& input, const RiskLimits& limits) {
        const Quantity volume = std::max(input.listing.adv, limits.adv_min);
        if (volume == 0) return {};
        if (likely(input.order.qty * 100 * percent <= volume * limits.adv_percent)) return {};
        return {Reason::adv, {Cause::risk_adv, {percent_of(volume, limits.adv_percent), limits.adv_percent, volume}}};
    }
};

}  // namespace venuesim

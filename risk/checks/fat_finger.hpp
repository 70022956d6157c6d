#pragma once

#include <algorithm>

#include "risk/checks/check_input.hpp"

namespace venuesim {

/// Looks at the aggressive side only. A price exactly at the threshold passes.
struct FatFingerCheck {
    static bool is_on(const RiskLimits& limits) {
        return limits.fat_finger_percent != unlimited || limits.fat_finger_dollars != unlimited;
    }

    static Refusal check(const CheckInput& input, const RiskLimits& limits) {
        const Price quote = input.far_quote;
        if (likely(!exists(quote) || !exists(input.order.price))) return {};
        const Price by_percent =
            limits.fat_finger_percent == unlimited ? unlimited : percent_of(quote, limits.fat_finger_percent);
        const Price allowance = std::min(by_percent, limits.fat_finger_dollars);
        if (likely(aggression(input.order.side, input.order.price - quote) <= allowance)) return {};
        const std::int64_t margin = allowance == limits.fat_finger_dollars ? allowance : -limits.fat_finger_percent;
        return {Reason::fat_finger,
                {Cause::risk_fat_finger, {improved(input.order.side, quote, allowance), quote, margin}}};
    }
};

}  // namespace venuesim

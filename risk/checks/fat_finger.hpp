#pragma once

#include <algorithm>

#include "risk/checks/check_input.hpp"

namespace venuesim {

/// Looks at the aggressive side only. A price exactly at the threshold passes.
inline Refusal check_fat_finger(const Subject& subject, const RiskLimits& limits) {
    const Price quote = subject.far_quote;
    if (!exists(quote) || !exists(subject.order.price)) return {};
    const Price by_percent =
        limits.fat_finger_percent == unlimited ? unlimited : percent_of(quote, limits.fat_finger_percent);
    const Price allowance = std::min(by_percent, limits.fat_finger_dollars);
    if (aggression(subject.order.side, subject.order.price - quote) <= allowance) return {};
    const std::int64_t margin = allowance == limits.fat_finger_dollars ? allowance : -limits.fat_finger_percent;
    return {Reason::fat_finger,
            {Cause::risk_fat_finger, {improved(subject.order.side, quote, allowance), quote, margin}}};
}

}  // namespace venuesim

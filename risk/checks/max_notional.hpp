#pragma once

#include "risk/checks/check_input.hpp"

namespace venuesim {

/// An order with no price is valued at the far side of the NBBO.
struct MaxNotionalCheck {
    static bool is_on(const RiskLimits& limits) { return limits.max_notional != unlimited; }

    static Refusal check(const CheckInput& input, const RiskLimits& limits) {
        const Price price = exists(input.order.price) ? input.order.price : input.far_quote;
        if (!exists(price)) return {};
        const Money value = price * input.order.qty * input.multiplier;
        if (likely(value <= limits.max_notional)) return {};
        return {Reason::max_notional, {Cause::risk_max_notional, {price, value, limits.max_notional}}};
    }
};

}  // namespace venuesim

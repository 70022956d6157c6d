#pragma once

#include <algorithm>

#include "risk/checks/check_input.hpp"

namespace venuesim {

/// An order with no price is valued at the far side of the NBBO, or else at the last sale. A sell is worth no less than
/// the NBB, however low its limit.
struct MaxNotionalCheck {
    static bool is_on(const RiskLimits& limits) { return limits.max_notional != unlimited; }

    static Refusal check(const CheckInput& input, const RiskLimits& limits) {
        Price price = input.order.price;
        // The fast path gives no quote, and so has no branch on the side, which a processor cannot predict.
        if (exists(input.far_quote) && (!exists(price) || input.order.side == Side::sell))
            price = std::max(price, input.far_quote);
        if (!exists(price)) price = input.last_sale;
        if (!exists(price)) return {};
        const Money value = price * input.order.qty * input.multiplier;
        if (likely(value <= limits.max_notional)) return {};
        return {Reason::max_notional, {Cause::risk_max_notional, {price, value, limits.max_notional}}};
    }
};

}  // namespace venuesim

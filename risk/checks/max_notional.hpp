#pragma once

#include "risk/checks/check_input.hpp"

namespace venuesim {

/// An order with no price is valued at the far side of the NBBO.
inline Refusal check_max_notional(const CheckInput& input, const RiskLimits& limits) {
    const Price price = exists(input.order.price) ? input.order.price : input.far_quote;
    if (!exists(price) || price * input.order.qty <= limits.max_notional) return {};
    return {Reason::max_notional, {Cause::risk_max_notional, {price, price * input.order.qty, limits.max_notional}}};
}

}  // namespace venuesim

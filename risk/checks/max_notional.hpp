#pragma once

#include "risk/checks/check_input.hpp"

namespace venuesim {

/// An order with no price is valued at the far side of the NBBO.
inline Refusal check_max_notional(const Subject& subject, const RiskLimits& limits) {
    const Price price = exists(subject.order.price) ? subject.order.price : subject.far_quote;
    if (!exists(price) || price * subject.order.qty <= limits.max_notional) return {};
    return {Reason::max_notional, {Cause::risk_max_notional, {price, price * subject.order.qty, limits.max_notional}}};
}

}  // namespace venuesim

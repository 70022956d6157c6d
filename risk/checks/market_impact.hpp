#pragma once

#include "risk/checks/check_input.hpp"

namespace venuesim {

inline Refusal check_market_impact(const CheckInput& input, const RiskLimits& limits) {
    const NewOrder& order = input.order;
    if (!limits.market_impact || !exists(order.price) || !through(order.side, order.price, input.band)) return {};
    return {Reason::market_impact, {Cause::risk_market_impact, {input.band}}};
}

}  // namespace venuesim

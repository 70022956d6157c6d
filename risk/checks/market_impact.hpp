#pragma once

#include "risk/checks/check_input.hpp"

namespace venuesim {

inline Refusal check_market_impact(const Subject& subject, const RiskLimits& limits) {
    const NewOrder& order = subject.order;
    if (!limits.market_impact || !exists(order.price) || !through(order.side, order.price, subject.band)) return {};
    return {Reason::market_impact, {Cause::risk_market_impact, {subject.band}}};
}

}  // namespace venuesim

#pragma once

#include "risk/checks/check_input.hpp"

namespace venuesim {

struct MarketImpactCheck {
    static bool is_on(const RiskLimits& limits) { return limits.market_impact; }

    static Refusal check(const CheckInput& input, const RiskLimits& /*limits*/) {
        const NewOrder& order = input.order;
        if (likely(!exists(order.price) || !through(order.side, order.price, input.band))) return {};
        return {Reason::market_impact, {Cause::risk_market_impact, {input.band}}};
    }
};

}  // namespace venuesim

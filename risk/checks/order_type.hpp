#pragma once

#include "risk/checks/check_input.hpp"

namespace venuesim {

/// Pre-market and post-market go by when the order is entered, whatever its time in force.
struct OrderTypeCheck {
    static bool is_on(const RiskLimits& limits) { return limits.blocked.any(); }

    static Refusal check(const CheckInput& input, const RiskLimits& limits) {
        const NewOrder& order = input.order;
        const auto blocks = [&](Blocked kind) { return limits.blocked[index(kind)]; };
        const auto refuse = [](Blocked kind) {
            return Refusal{Reason::blocked_order_type, {Cause::risk_order_type, {fact(kind)}}};
        };
        if (unlikely(order.attributes && order.attributes->iso) && blocks(Blocked::iso)) return refuse(Blocked::iso);
        if (unlikely(order.marking != Marking::none) && blocks(Blocked::short_sale)) return refuse(Blocked::short_sale);
        if (unlikely(is_market_order(order)) && !is_for_auction(order.tif) && blocks(Blocked::market))
            return refuse(Blocked::market);
        if (likely(input.session == Session::market)) return {};
        const Blocked hours = input.session == Session::pre_market ? Blocked::pre_market : Blocked::post_market;
        return blocks(hours) ? refuse(hours) : Refusal{};
    }
};

}  // namespace venuesim

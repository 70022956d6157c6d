// The rules that a venue can have. A rulebook says which are in force, and where each is written.
#pragma once

#include <span>
#include <string_view>

#include "orders/base/price.hpp"

namespace venuesim {

struct Rulebook;

// Ordered as their descriptions are in rules.cpp.
// clang-format off
enum class Rule : std::uint8_t {
    order_limits, tick_size, order_ids, order_types, flite, ouch_upgrade, sessions, halts, circuit_breakers,
    crosses, cross_times, opening_price_tests, imbalance_messages, ranking, pro_rata, price_setter,
    priority_customer, parity, time_in_force, market_orders, cancel, replace, self_trade, protected_quotes, iso,
    routing, price_slide, price_to_display, non_displayed, post_only, midpoint_post_only, market_maker_peg, pegging,
    peg_hold, fixed_midpoint, peg_collar, update_cap, reserve, odd_lot_display, discretion, minimum_quantity,
    trade_now, inside_limit, inside_limit_ioc, dmm_orders, stop_orders, bulk, lop, trading_collar, drill_through,
    width_check, luld, luld_plan, short_sale, restricted_list, borrow_list, adv_check, fat_finger, rate_threshold,
    gross_exposure, exposure_alerts, market_impact, duplicate_control, order_type_check, max_shares, max_notional,
    cancel_on_disconnect, kill_switch, risk_sharing,
    count
};
// clang-format on

struct RuleInfo {
    Rule rule;
    std::string_view name;
    bool (*in_force)(const Rulebook&);
    std::string_view settings;  ///< The venue settings that tune it, separated by spaces.
    std::string_view summary;
};

/// Indexed by Rule.
std::span<const RuleInfo> all_rules();

}  // namespace venuesim

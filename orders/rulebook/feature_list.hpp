// Every feature of an order. A line here gives `Feature::name`, and a file in orders/features/ defines
// `features::name::spec`. Where an order has several, their checks and hooks run in this order.
#pragma once

// clang-format off
#define VENUESIM_FOR_EACH_FEATURE(FEATURE) \
    FEATURE(market_order) \
    FEATURE(non_displayed) \
    FEATURE(price_to_display) \
    FEATURE(post_only) \
    FEATURE(midpoint_post_only) \
    FEATURE(market_maker_peg) \
    FEATURE(inside_limit) \
    FEATURE(routable_ioc) \
    FEATURE(peg) \
    FEATURE(fixed_midpoint) \
    FEATURE(reserve) \
    FEATURE(discretion) \
    FEATURE(minimum) \
    FEATURE(trade_now) \
    FEATURE(stop) \
    FEATURE(route) \
    FEATURE(bulk) \
    FEATURE(auction) \
    FEATURE(limit_price) \
    FEATURE(last_sale_peg) \
    FEATURE(managed_peg) \
    FEATURE(primary_peg) \
    FEATURE(quote_peg) \
    FEATURE(midpoint) \
    FEATURE(offset) \
    FEATURE(random_reserve) \
    FEATURE(minimum_each) \
    FEATURE(iso) \
    FEATURE(immediate) \
    FEATURE(good_till_time) \
    FEATURE(expiry) \
    FEATURE(imbalance_only) \
    FEATURE(order_trade_now) \
    FEATURE(port_trade_now) \
    FEATURE(self_trade) \
    FEATURE(peg_collar) \
    FEATURE(drill_through) \
    FEATURE(trading_collar) \
    FEATURE(trailing_stop) \
    FEATURE(all_or_none) \
    FEATURE(market_peg) \
    FEATURE(midpoint_alo) \
    FEATURE(market_collar) \
    FEATURE(cancel_on_lock) \
    FEATURE(fill_or_kill) \
    FEATURE(limit_on_close) \
    FEATURE(stgy) \
    FEATURE(good_till_cancel) \
    FEATURE(good_till_date) \
    FEATURE(expiry_date) \
    FEATURE(after_cross) \
    FEATURE(multiple_adjust) \
    // A new one goes above this line.
// clang-format on

#include "orders/features.hpp"

namespace venuesim {

Features features_of(const NewOrder& order) {
    const Attributes& with = attributes_of(order);
    const Peg peg = peg_of(order.type, with);
    Features features;
    features.set(Feature::non_displayed, order.type == OrderType::non_displayed);
    features.set(Feature::price_to_display, order.type == OrderType::price_to_display);
    features.set(Feature::post_only, order.type == OrderType::post_only);
    features.set(Feature::midpoint_post_only, order.type == OrderType::midpoint_post_only);
    features.set(Feature::market_maker_peg, order.type == OrderType::market_maker_peg);
    features.set(Feature::inside_limit, order.type == OrderType::inside_limit);
    features.set(Feature::routable_ioc, order.tif == TimeInForce::routable_ioc);
    features.set(Feature::peg, peg != Peg::none);
    features.set(Feature::fixed_midpoint, peg == Peg::fixed_midpoint);
    features.set(Feature::reserve, with.show != 0);
    features.set(Feature::discretion, has_discretion(with));
    features.set(Feature::minimum, with.min != 0);
    features.set(Feature::trade_now, with.trade_now == TradeNow::by_order);
    features.set(Feature::stop, exists(with.stop));
    features.set(Feature::route, with.route == Route::scan || with.route == Route::stgy);
    features.set(Feature::auction, is_for_auction(order.tif));
    features.set(Feature::limit_price, exists(order.price));
    features.set(Feature::market_order, is_market_order(order));
    features.set(Feature::managed_peg, peg != Peg::none && peg != Peg::fixed_midpoint);
    features.set(Feature::primary_peg, peg == Peg::primary);
    features.set(Feature::quote_peg, peg == Peg::primary || peg == Peg::market);
    features.set(Feature::midpoint, is_midpoint(peg));
    features.set(Feature::offset, with.offset != 0);
    features.set(Feature::random_reserve, with.show_range != 0);
    features.set(Feature::minimum_each, with.min_each);
    features.set(Feature::imbalance_only, with.imbalance_only);
    features.set(Feature::iso, with.iso);
    features.set(Feature::immediate, is_immediate(order.tif));
    features.set(Feature::good_till_time, order.tif == TimeInForce::gtt);
    features.set(Feature::expiry, with.expire != 0);
    features.set(Feature::order_trade_now,
                 with.trade_now == TradeNow::by_order && order.type != OrderType::non_displayed);
    return features;
}

std::string_view describe(Feature feature) {
    switch (feature) {
        case Feature::non_displayed: return "the Non-Displayed type";
        case Feature::price_to_display: return "the Price to Display type";
        case Feature::post_only: return "the Post-Only type";
        case Feature::midpoint_post_only: return "the Midpoint Peg Post-Only type";
        case Feature::market_maker_peg: return "the Market Maker Peg type";
        case Feature::inside_limit: return "the Inside Limit type";
        case Feature::routable_ioc: return "tif=routable-ioc";
        case Feature::peg: return "pegging";
        case Feature::fixed_midpoint: return "a Fixed Midpoint peg";
        case Feature::reserve: return "a reserve (show=)";
        case Feature::discretion: return "discretion";
        case Feature::minimum: return "a minimum quantity";
        case Feature::trade_now: return "Trade Now";
        case Feature::stop: return "a stop price";
        case Feature::route: return "routing";
        case Feature::bulk: return "bulk messages";
        case Feature::auction: return "tif=open or tif=close";
        case Feature::limit_price: return "a limit price";
        case Feature::market_order: return "a market order";
        case Feature::managed_peg: return "a managed peg";
        case Feature::primary_peg: return "a primary peg";
        case Feature::quote_peg: return "a primary or market peg";
        case Feature::midpoint: return "a midpoint peg";
        case Feature::offset: return "an offset";
        case Feature::random_reserve: return "a random range (show-range=)";
        case Feature::minimum_each: return "min-each";
        case Feature::imbalance_only: return "imbalance-only";
        case Feature::iso: return "the ISO flag";
        case Feature::immediate: return "an immediate time in force";
        case Feature::good_till_time: return "tif=gtt";
        case Feature::expiry: return "an expiry time (expire=)";
        case Feature::order_trade_now: return "Trade Now order by order, except on a Non-Displayed order";
    }
    return {};
}

}  // namespace venuesim

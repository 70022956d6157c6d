#include "orders/rulebook/feature_set.hpp"

#include <array>
#include <span>

#include "orders/base/words.hpp"

namespace venuesim {

namespace {

using F = Feature;

// Each is in the order of its enum.
constexpr auto by_type = std::to_array<Features>({{},
                                                  {F::price_to_display},
                                                  {F::non_displayed},
                                                  {F::post_only},
                                                  {F::midpoint_post_only},
                                                  {F::market_maker_peg},
                                                  {F::inside_limit}});
constexpr auto by_tif = std::to_array<Features>({{},
                                                 {},
                                                 {F::good_till_time},
                                                 {F::immediate},
                                                 {F::immediate, F::routable_ioc},
                                                 {F::immediate},
                                                 {F::auction},
                                                 {F::auction}});
constexpr auto by_peg = std::to_array<Features>({
    {},
    {F::peg, F::managed_peg, F::quote_peg, F::primary_peg},
    {F::peg, F::managed_peg, F::quote_peg},
    {F::peg, F::managed_peg, F::midpoint},
    {F::peg, F::fixed_midpoint, F::midpoint},
});

/// A program can pass a number that is no enumerator.
Features look_up(std::span<const Features> table, auto value) {
    return index(value) < table.size() ? table[index(value)] : Features{};
}

}  // namespace

[[gnu::flatten]] Features features_of(const NewOrder& order) {
    const Attributes& with = attributes_of(order);
    Features features = look_up(by_type, order.type);
    features.add(look_up(by_tif, order.tif));
    features.add(look_up(by_peg, peg_of(order.type, with)));
    features.add({F::limit_price}, exists(order.price));
    features.add({F::market_order}, is_market_order(order));
    features.add({F::reserve}, with.show != 0);
    features.add({F::discretion}, has_discretion(with));
    features.add({F::minimum}, with.min != 0);
    features.add({F::stop}, exists(with.stop));
    features.add({F::route}, with.route == Route::scan || with.route == Route::stgy);
    features.add({F::offset}, with.offset != 0);
    features.add({F::random_reserve}, with.show_range != 0);
    features.add({F::minimum_each}, with.min_each);
    features.add({F::imbalance_only}, with.imbalance_only);
    features.add({F::iso}, with.iso);
    features.add({F::expiry}, with.expire != 0);
    if (with.trade_now == TradeNow::by_order) {
        features.add({F::trade_now});
        features.add({F::order_trade_now}, order.type != OrderType::non_displayed);
    }
    return features;
}

Words words_of(Feature) {
    static constexpr auto words = std::to_array<std::string_view>({"non-displayed",    "price-to-display",
                                                                   "post-only",        "midpoint-post-only",
                                                                   "market-maker-peg", "inside-limit",
                                                                   "routable-ioc",     "pegging",
                                                                   "fixed-midpoint",   "reserve",
                                                                   "discretion",       "minimum-quantity",
                                                                   "trade-now",        "stop-orders",
                                                                   "routing",          "bulk",
                                                                   "auctions",         "limit-price",
                                                                   "market-order",     "managed-peg",
                                                                   "primary-peg",      "quote-peg",
                                                                   "midpoint",         "offset",
                                                                   "random-reserve",   "min-each",
                                                                   "imbalance-only",   "iso",
                                                                   "immediate",        "gtt",
                                                                   "expiry",           "order-trade-now"});
    static_assert(words.size() == index(Feature::order_trade_now) + 1);
    return words;
}

Features parse_features(std::string_view text) {
    Features features;
    for (const std::string_view item : split(text, '+')) features.set(parse_enum<Feature>("feature", trim(item)), true);
    if (!features.any()) throw InputError("name one feature or more, as in reserve+routing");
    return features;
}

std::string format_features(Features features) {
    std::string text;
    for (; features.any(); features.set(features.first(), false)) {
        text.append(text.empty() ? "" : "+").append(word(features.first()));
    }
    return text;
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

// What an order can ask for, as a set. Permissions and conflicts are then questions about sets.
#pragma once

#include <bit>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

#include "orders/base/price.hpp"
#include "venuesim/commands.hpp"

namespace venuesim {

enum class Feature : std::uint8_t {
    // A venue offers these or not.
    non_displayed,
    price_to_display,
    post_only,
    midpoint_post_only,
    market_maker_peg,
    inside_limit,
    routable_ioc,
    peg,
    fixed_midpoint,
    reserve,
    discretion,
    minimum,
    trade_now,
    stop,
    route,
    bulk,
    auction,
    // These only take part in conflicts and needs.
    limit_price,
    market_order,
    managed_peg,
    primary_peg,
    quote_peg,  ///< A primary or market peg.
    midpoint,
    offset,
    random_reserve,
    minimum_each,
    imbalance_only,
    iso,
    immediate,
    good_till_time,
    expiry,
    order_trade_now,  ///< Trade Now asked for by a displayed order itself, not by its port.
};

class Features {
public:
    constexpr Features() = default;
    constexpr Features(std::initializer_list<Feature> features) {
        for (const Feature feature : features) set(feature, true);
    }

    constexpr void set(Feature feature, bool on) { bits_ = on ? bits_ | bit(feature) : bits_ & ~bit(feature); }
    constexpr void add(Features others, bool on = true) { bits_ |= others.bits_ * static_cast<std::uint64_t>(on); }
    /// Is `feature` there without any of those that it `needs`?
    [[nodiscard]] constexpr bool lacks(Features needs, Feature feature) const {
        return (bits_ & (needs.bits_ | bit(feature))) == bit(feature);
    }
    [[nodiscard]] constexpr bool has(Feature feature) const { return (bits_ & bit(feature)) != 0; }
    [[nodiscard]] constexpr bool any() const { return bits_ != 0; }
    [[nodiscard]] constexpr Feature first() const { return static_cast<Feature>(std::countr_zero(bits_)); }
    [[nodiscard]] constexpr Features among(Features others) const { return from_bits(bits_ & others.bits_); }
    /// Those that need a venue's permission and are not in `offered`.
    [[nodiscard]] constexpr Features beyond(Features offered) const {
        return from_bits(bits_ & ~offered.bits_ & (bit(Feature::limit_price) - 1));
    }

private:
    static constexpr std::uint64_t bit(Feature feature) { return std::uint64_t{1} << index(feature); }
    static constexpr Features from_bits(std::uint64_t bits) {
        Features features;
        features.bits_ = bits;
        return features;
    }

    std::uint64_t bits_ = 0;
};

inline constexpr Attributes no_attributes{};

inline const Attributes& attributes_of(const NewOrder& order) {
    return order.attributes ? *order.attributes : no_attributes;
}

constexpr bool is_midpoint(Peg peg) { return peg == Peg::midpoint || peg == Peg::fixed_midpoint; }

constexpr bool is_immediate(TimeInForce tif) {
    return tif == TimeInForce::ioc || tif == TimeInForce::routable_ioc || tif == TimeInForce::fok;
}

constexpr bool is_for_auction(TimeInForce tif) { return tif == TimeInForce::open || tif == TimeInForce::close; }

/// A Midpoint Peg Post-Only order is Managed unless it says otherwise.
constexpr Peg peg_of(OrderType type, const Attributes& attributes) {
    return type == OrderType::midpoint_post_only && attributes.peg == Peg::none ? Peg::midpoint : attributes.peg;
}

constexpr bool has_discretion(const Attributes& attributes) {
    return exists(attributes.discretion) || attributes.discretion_peg != Peg::none || attributes.discretion_offset != 0;
}

inline bool is_market_order(const NewOrder& order) {
    return !exists(order.price) && peg_of(order.type, attributes_of(order)) == Peg::none;
}

Features features_of(const NewOrder& order);

/// The word for each feature in a rulebook's tables. One that a venue offers or not is also the name of that setting.
std::span<const std::string_view> words_of(Feature);

/// "reserve+routing". Throws InputError.
Features parse_features(std::string_view text);
std::string format_features(Features features);

/// A noun phrase for explanations, such as "a reserve".
std::string_view describe(Feature feature);

}  // namespace venuesim

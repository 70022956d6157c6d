// How long an order lasts, and orders for an auction alone.
#include "orders/features/feature.hpp"

namespace venuesim {
namespace {

Fault check_expiry(const NewOrder& /*order*/, const Attributes& with, const Arrival& arrival) {
    if (with.expire > arrival.now) return {};
    return {Fault::Check::time, {Reason::bad_combination, {Cause::expiry_passed, {with.expire}}}};
}

}  // namespace

constinit const FeatureSpec features::immediate::spec{
    .word = "immediate",
    .noun = "an immediate time in force",
    .is_asked_for = [](const NewOrder& order, const Attributes&) { return is_immediate(order.tif); },
    .traits = {Trait::needs_a_market},
};

constinit const FeatureSpec features::routable_ioc::spec{
    .word = "routable-ioc",
    .noun = "tif=routable-ioc",
    .is_asked_for = [](const NewOrder& order, const Attributes&) { return order.tif == TimeInForce::routable_ioc; },
    .traits = {Trait::needs_offer},
};

constinit const FeatureSpec features::good_till_time::spec{
    .word = "gtt",
    .noun = "tif=gtt",
    .is_asked_for = [](const NewOrder& order, const Attributes&) { return order.tif == TimeInForce::gtt; },
    .traits = {Trait::needs_offer},
    .needs = {Feature::expiry},
};

constinit const FeatureSpec features::fill_or_kill::spec{
    .word = "fok",
    .noun = "tif=fok",
    .is_asked_for = [](const NewOrder& order, const Attributes&) { return order.tif == TimeInForce::fok; },
    .traits = {Trait::needs_offer, Trait::never_routes},
};

constinit const FeatureSpec features::limit_on_close::spec{
    .word = "limit-on-close",
    .noun = "a limit-on-close order",
    .is_asked_for =
        [](const NewOrder& order, const Attributes& with) {
            return order.tif == TimeInForce::close && exists(order.price) && !with.imbalance_only;
        },
};

constinit const FeatureSpec features::expiry::spec{
    .word = "expiry",
    .noun = "an expiry time (expire=)",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.expire != 0; },
    .needs = {Feature::good_till_time},
    .attributes =
        [] { return SettingsTable<Attributes>{optional_setting("expire", &Attributes::expire, time_form, 0)}; },
    .validate = check_expiry,
};

constinit const FeatureSpec features::auction::spec{
    .word = "auctions",
    .noun = "tif=open or tif=close",
    .is_asked_for = [](const NewOrder& order, const Attributes&) { return is_for_auction(order.tif); },
    .traits = {Trait::needs_offer, Trait::skips_price_protection},
    .conflicts = {Feature::non_displayed, Feature::post_only, Feature::market_maker_peg, Feature::inside_limit,
                  Feature::peg, Feature::reserve, Feature::discretion, Feature::minimum, Feature::stop, Feature::route,
                  Feature::iso},
};

constinit const FeatureSpec features::imbalance_only::spec{
    .word = "imbalance-only",
    .noun = "imbalance-only",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.imbalance_only; },
    .needs = {Feature::auction, Feature::limit_price},
    .attributes = [] { return SettingsTable<Attributes>{flag_setting("imbalance-only", &Attributes::imbalance_only)}; },
};

}  // namespace venuesim

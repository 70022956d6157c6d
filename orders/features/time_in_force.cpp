// How long an order lasts, and orders for an auction alone.
#include "orders/features/feature.hpp"

namespace venuesim {
namespace {

Fault check_expiry(const NewOrder& /*order*/, const Attributes& with, const Arrival& arrival) {
    if (with.expire > arrival.now) return {};
    return {Fault::Check::time, {Reason::bad_combination, {Cause::expiry_passed, {with.expire}}}};
}

constexpr Sentence date_passed = sentence("expiry-date-passed", "time-in-force",
                                          "it would end at the market close of {0:date}, which is not still to come");
constexpr std::array date_sentences{date_passed};

Fault check_expiry_date(const NewOrder& /*order*/, const Attributes& with, const Arrival& arrival) {
    const Date first = arrival.date + (arrival.now < arrival.rules.market_close ? 0 : 1);
    if (with.expire_date >= first && with.expire_date <= latest_date) return {};
    return {Fault::Check::time, {Reason::bad_combination, {date_passed, {with.expire_date}}}};
}

/// One word serves for a time of day and for a date.
void set_expiry(Attributes& with, std::string_view text) {
    const bool is_off = same_word(text, "off");
    const bool is_date = !is_off && text.size() >= 8 && text.find(':') == std::string_view::npos;
    with.expire_date = is_date ? parse_date(text) : 0;
    with.expire = is_off || is_date ? 0 : parse_time(text);
}

std::string get_expiry(const Attributes& with) {
    if (with.expire_date != 0) return format_date(with.expire_date);
    return with.expire != 0 ? format_time(with.expire) : "off";
}

void set_after_cross(Attributes& with, std::string_view text) {
    with.after_cross = parse_enum<TimeInForce>("time in force", text);
    if (!can_follow_cross(with.after_cross)) throw InputError("it must be ioc, day, ext or gtt");
}

std::string get_after_cross(const Attributes& with) { return std::string(word(with.after_cross)); }

/// They follow a market that is gone by the morning.
constexpr Features end_with_the_day{Feature::peg, Feature::market_maker_peg, Feature::midpoint_post_only};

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
    .is_asked_for =
        [](const NewOrder& order, const Attributes& with) {
            return order.tif == TimeInForce::gtt || with.after_cross == TimeInForce::gtt;
        },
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
    .attributes = [] { return SettingsTable<Attributes>{{"expire", set_expiry, get_expiry}}; },
    .validate = check_expiry,
};

constinit const FeatureSpec features::good_till_cancel::spec{
    .word = "gtc",
    .noun = "tif=gtc",
    .is_asked_for = [](const NewOrder& order, const Attributes&) { return order.tif == TimeInForce::gtc; },
    .traits = {Trait::needs_offer},
    .conflicts = end_with_the_day,
};

constinit const FeatureSpec features::good_till_date::spec{
    .word = "gtd",
    .noun = "tif=gtd",
    .is_asked_for = [](const NewOrder& order, const Attributes&) { return order.tif == TimeInForce::gtd; },
    .traits = {Trait::needs_offer},
    .conflicts = end_with_the_day,
    .needs = {Feature::expiry_date},
};

constinit const FeatureSpec features::expiry_date::spec{
    .word = "expiry-date",
    .noun = "an expiry date (expire=)",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.expire_date != 0; },
    .needs = {Feature::good_till_date},
    .validate = check_expiry_date,
    .sentences = date_sentences,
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

constinit const FeatureSpec features::after_cross::spec{
    .word = "after-cross",
    .noun = "after-cross=",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.after_cross != TimeInForce::ioc; },
    .needs = {Feature::auction, Feature::limit_price},
    .attributes = [] { return SettingsTable<Attributes>{{"after-cross", set_after_cross, get_after_cross}}; },
};

constinit const FeatureSpec features::imbalance_only::spec{
    .word = "imbalance-only",
    .noun = "imbalance-only",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.imbalance_only; },
    .needs = {Feature::auction, Feature::limit_price},
    .attributes = [] { return SettingsTable<Attributes>{flag_setting("imbalance-only", &Attributes::imbalance_only)}; },
};

}  // namespace venuesim

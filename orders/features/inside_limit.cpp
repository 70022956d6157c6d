// NYSE's Inside Limit order: it trades and routes at one NBBO price at a time.
#include "orders/features/feature.hpp"

namespace venuesim::features::inside_limit {
namespace {

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"inside-limit", where_offered<Feature::inside_limit>, "inside-limit",
     "An Inside Limit order trades and routes at one NBBO price, and is displayed there until the next appears."},
    {"inside-limit-ioc", where_offered<Feature::inside_limit>, "",
     "An Inside Limit order cannot be a plain IOC. As a routable IOC it works one price and is cancelled."},
    {"dmm-orders", where_offered<Feature::inside_limit>, "",
     "A Designated Market Maker may not enter Inside Limit orders."},
});

constexpr Sentence inside_level = sentence(
    "inside-level", "inside-limit", "an Inside Limit order works one [NBO|NBB] at a time, and that is now {0:$}");
constexpr Sentence inside_waits =
    sentence("inside-waits", "inside-limit",
             "the [NBO|NBB] {0:$} is exhausted, so it is displayed there until the next one appears");
constexpr Sentence inside_posts =
    sentence("inside-posts", "inside-limit",
             "it is no longer marketable against the [NBO|NBB] ({0:$}), so it rests as an ordinary order");
constexpr Sentence inside_no_quote = sentence(
    "inside-no-quote", "inside-limit", "there is no [NBO|NBB] for it to work at, so it rests as an ordinary order");
constexpr Sentence inside_finished = sentence(
    "inside-finished", "inside-limit", "it has worked every price up to its own, so it rests as an ordinary order");
constexpr Sentence inside_not_ioc =
    sentence("inside-not-ioc", "inside-limit-ioc",
             "an Inside Limit order may be a routable IOC, but not a plain IOC or fill-or-kill");
constexpr Sentence inside_one_level =
    sentence("inside-one-level", "inside-limit-ioc",
             "as a routable IOC it works only the first [NBO|NBB] ({0:$}), and the rest is cancelled");
constexpr Sentence dmm_barred =
    sentence("dmm-barred", "dmm-orders", "a Designated Market Maker may not enter an Inside Limit order");
constexpr std::array sentences{inside_level,    inside_waits,   inside_posts,     inside_no_quote,
                               inside_finished, inside_not_ioc, inside_one_level, dmm_barred};

constexpr Steps steps{.works = inside_level,
                      .waits = inside_waits,
                      .ends_immediate = inside_one_level,
                      .rests = inside_posts,
                      .has_no_quote = inside_no_quote,
                      .has_finished = inside_finished};

Fault validate(const NewOrder& order, const Attributes& /*with*/, const Arrival& arrival) {
    if (is_immediate(order.tif) && order.tif != TimeInForce::routable_ioc)
        return {Fault::Check::type, {Reason::bad_combination, {inside_not_ioc}}};
    if (arrival.role == Role::dmm) return {Fault::Check::role, {Reason::not_permitted, {dmm_barred}}};
    return {};
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "inside-limit",
    .noun = "the Inside Limit type",
    .is_asked_for = [](const NewOrder& order, const Attributes&) { return order.type == OrderType::inside_limit; },
    .traits = {Trait::needs_offer},
    .conflicts = {Feature::peg, Feature::discretion, Feature::minimum, Feature::stop, Feature::iso},
    .validate = validate,
    .rules = rule_list,
    .sentences = sentences,
    .hooks = {.steps = &steps},
};

}  // namespace venuesim::features::inside_limit

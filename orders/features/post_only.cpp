// Post-Only, and NYSE's ALO: it takes only for enough price improvement, and otherwise steps back.
#include <algorithm>

#include "orders/features/feature.hpp"

namespace venuesim::features::post_only {
namespace {

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"post-only", where_offered<Feature::post_only>,
     "post-only post-only-takes post-only-improvement post-only-fee-percent post-only-follows",
     "A Post-Only order takes only for enough price improvement, or on some venues never. It steps back from displayed "
     "orders and locks hidden ones."},
});

constexpr Sentence stepped_back =
    sentence("stepped-back", "post-only",
             "{0:$} would lock or cross this book's displayed [offer|bid] {1:$}, so it posts at {price}");
constexpr Sentence post_only_cancels = sentence(
    "post-only-cancels", "post-only",
    "{0:$} would lock or cross this book's displayed [offer|bid] {1:$}, and the order asked to be cancelled instead",
    Circumstance::locks_this_book);
constexpr Sentence post_only_cancels_away =
    sentence("post-only-cancels-away", "post-only",
             "{0:$} would lock or cross the away [offer|bid] {1:$}, and the order asked to be cancelled instead",
             Circumstance::locks_away_market);
constexpr Sentence post_only_takes =
    sentence("post-only-takes", "post-only",
             "{price} improves on its limit {0:$} by at least {1:$}, which is enough for a Post-Only order to take");
constexpr Sentence post_only_at_limit =
    sentence("post-only-at-limit", "post-only",
             "here a Post-Only order needs no price improvement to take, and {price} is within its limit {0:$}");
constexpr Sentence post_only_freed =
    sentence("post-only-freed", "post-only",
             "the displayed [offer|bid] that held it at {0:$} has gone, so it moves toward its limit");
constexpr std::array sentences{post_only_at_limit, post_only_freed,        stepped_back,
                               post_only_cancels,  post_only_cancels_away, post_only_takes};

/// The price improvement for which it takes. Under $1 that is the fee, rounded up.
Price improvement_needed(const Order& order, const Rulebook& rules) {
    if (order.limit >= dollar) return rules.post_only_improvement;
    return std::max<Price>((order.limit * rules.post_only_fee_percent + 100 * percent - 1) / (100 * percent), 1);
}

Price taking_limit(const Order& order, Price /*working*/, Price limit, const Context& now) {
    if (!now.rules.post_only_takes) return any_price(opposite(order.side));
    return capped(order.side, limit, improved(order.side, order.limit, -improvement_needed(order, now.rules)));
}

Why why_takes(const Order& order, Price /*own*/, Price /*price*/, const Rulebook& rules) {
    const Price needed = improvement_needed(order, rules);
    return {needed > 0 ? post_only_takes : post_only_at_limit, {order.limit, needed}};
}

// Against this book's displayed offer of 10.05, a buy at 10.05 posts at 10.04.
Refusal place(const Order& order, Placement& placement, const FarSide& far, const Context& now) {
    const bool locks_this_book = reaches(order.side, placement.rank, far.displayed);
    if (locks_this_book) {
        const Price behind = now.listing.ticks.behind(order.side, far.displayed);
        placement = {
            behind, behind, {stepped_back, {order.limit, far.displayed}}, Placement::Obstacle::own_book, far.displayed};
        if (now.rules.post_only_follows) placement.once_free = post_only_freed;
    }
    if (placement.obstacle == Placement::Obstacle::none || order.attributes().on_lock != OnLock::cancel) return {};
    return {Reason::would_lock, {locks_this_book ? post_only_cancels : post_only_cancels_away, placement.why.facts}};
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "post-only",
    .noun = "the Post-Only type",
    .is_asked_for =
        [](const NewOrder& order, const Attributes& with) {
            return order.type == OrderType::post_only && with.peg != Peg::midpoint;
        },
    .traits = {Trait::needs_offer, Trait::routes_only_if_asked},
    .conflicts = {Feature::peg, Feature::discretion, Feature::route, Feature::routable_ioc, Feature::stop,
                  Feature::minimum},
    .attributes =
        [] {
            return SettingsTable<Attributes>{word_attribute("on-lock", &Attributes::on_lock),
                                             word_attribute("on-unlock", &Attributes::on_unlock)};
        },
    .rules = rule_list,
    .sentences = sentences,
    .hooks = {.taking_limit = taking_limit, .why_takes = why_takes, .place = place},
};

}  // namespace venuesim::features::post_only

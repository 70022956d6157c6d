// `on-lock=cancel` on an order that is not Post-Only: it is cancelled instead of being displayed away from its limit.
#include "orders/features/feature.hpp"

namespace venuesim::features::cancel_on_lock {
namespace {

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"cancel-on-lock", when<&Rulebook::any_order_cancels_on_lock>, "cancel-on-lock lock-rejects",
     "Any order can ask to be cancelled instead of being displayed behind an away quote."},
});

constexpr Sentence cancels_instead = sentence(
    "cancels-instead", "cancel-on-lock",
    "{0:$} would lock or cross the away [offer|bid] {1:$}, and the order asked to be cancelled instead of sliding",
    Circumstance::locks_away_market);
constexpr std::array sentences{cancels_instead};

Refusal place(const Order& order, Placement& placement, const FarSide& /*far*/, const Context& now) {
    const bool slides = placement.obstacle == Placement::Obstacle::away_quote && !order.hidden;
    if (!now.rules.any_order_cancels_on_lock || !slides) return {};
    return {Reason::would_lock, {cancels_instead, placement.why.facts}};
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "cancel-on-lock",
    .noun = "on-lock=cancel",
    .is_asked_for =
        [](const NewOrder& order, const Attributes& with) {
            return with.on_lock == OnLock::cancel && order.type != OrderType::post_only;
        },
    .rules = rule_list,
    .sentences = sentences,
    .hooks = {.place = place},
};

}  // namespace venuesim::features::cancel_on_lock

// Trade Now: a resting order takes an incoming one that locks its hidden price.
#include "orders/features/trade_now.hpp"

#include "orders/features/feature.hpp"

namespace venuesim {

namespace features::trade_now {
namespace {

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"trade-now", where_offered<Feature::trade_now>, "trade-now",
     "A Trade Now order takes an incoming order that locks or crosses its hidden price, and keeps its place."},
});

constexpr std::array sentences{trade_now_takes};

SettingsTable<Attributes> attributes() {
    const auto read = [](Attributes& with, std::string_view text) {
        with.trade_now = same_word(text, "port") ? TradeNow::by_port
                         : parse_flag(text)      ? TradeNow::by_order
                                                 : TradeNow::no;
    };
    return {{"trade-now", read, [](const Attributes& with) { return std::string(word(with.trade_now)); }}};
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "trade-now",
    .noun = "Trade Now",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.trade_now == TradeNow::by_order; },
    .traits = {Trait::needs_offer, Trait::takes_when_locked},
    .attributes = attributes,
    .rules = rule_list,
    .sentences = sentences,
    .drawn_in_a_hundred = 15,
    .draw = [](Dice&) { return std::string("trade-now"); },
};

}  // namespace features::trade_now

constinit const FeatureSpec features::order_trade_now::spec{
    .word = "order-trade-now",
    .noun = "Trade Now order by order, except on a Non-Displayed order",
    .is_asked_for =
        [](const NewOrder& order, const Attributes& with) {
            return with.trade_now == TradeNow::by_order && order.type != OrderType::non_displayed;
        },

};

constinit const FeatureSpec features::port_trade_now::spec{
    .word = "port-trade-now",
    .noun = "Trade Now as a port's setting",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.trade_now == TradeNow::by_port; },
    .traits = {Trait::takes_when_locked},
};

}  // namespace venuesim

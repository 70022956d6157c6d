// The collar on pegged prices, which is fixed by the far quote when the order arrives, or when one first appears.
#include "orders/features/peg_collar.hpp"

#include "orders/features/discretion.hpp"
#include "orders/features/feature.hpp"

namespace venuesim {

namespace features::peg_collar {
namespace {

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"peg-collar", [](const Rulebook& rules) { return rules.offers(Feature::peg) && rules.peg_collar; },
     "peg-collar peg-collar-percent peg-collar-floor",
     "A peg priced too far past the far quote at its arrival is cancelled; a routable one first takes what lies "
     "inside."},
});

constexpr Sentence collar_whole =
    sentence("collar-whole", "peg-collar",
             "pegged price {price} is through the collar {0:$} ([NBO|NBB] {1:$} [+|-] {2:margin})");
constexpr Sentence collar_rest = sentence("collar-rest", "peg-collar",
                                          "pegged price {price} is through the collar {0:$} ([NBO|NBB] {1:$} [+|-] "
                                          "{2:margin}), and nothing more can trade inside it");
constexpr Sentence collar_discretion =
    sentence("collar-discretion", "peg-collar",
             "discretionary price {price} is through the collar {0:$} ([NBO|NBB] {1:$} [+|-] {2:margin})");
constexpr std::array sentences{collar_whole, collar_rest, collar_discretion};

struct FarQuote {
    static constexpr Feature owner = Feature::peg_collar;
    Price price = no_price;
};
constexpr std::array note_fields{Remembered::price};

Margin margin_of(const Rulebook& rules) { return {rules.peg_collar_percent, rules.peg_collar_floor}; }

void on_view(const Order& order, Memory& memory, const Context& now) {
    const Price quote = now.market.nbbo[opposite(order.side)];
    if (now.rules.peg_collar && exists(quote) && !memory.recall<FarQuote>()) memory.keep(FarQuote{quote});
}

Cap cap_price(const Order& order, Price price, const Context& now) {
    const auto quote = order.state().memory.recall<FarQuote>();
    if (!quote) return {};
    const Price collar = collar_price(order, now.rules);
    const auto breached = [&](Price offending, Cause cause) {
        return Cap{Cap::Effect::ends,
                   collar,
                   offending,
                   {Reason::peg_collar, {cause, {collar, quote->price, margin_of(now.rules).fact(quote->price)}}}};
    };
    if (order.peg() != Peg::none && through(order.side, price, collar))
        return breached(price, order.routable ? collar_rest : collar_whole);
    const Price far_end = discretion_price(order, price, now);
    if (exists(far_end) && through(order.side, far_end, collar)) return breached(far_end, collar_discretion);
    return {Cap::Effect::ends, collar};
}

void wakes_on(const Order& order, const Context& now, Sensitivity& sensitivity) {
    if (now.rules.peg_collar && !order.state().memory.recall<FarQuote>())
        sensitivity.signals |= on_side(Signal::nbbo, opposite(order.side));
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "peg-collar",
    .noun = "the collar on pegs",
    .is_asked_for =
        [](const NewOrder& order, const Attributes& with) {
            return peg_of(order.type, with) != Peg::none || with.discretion_peg != Peg::none;
        },
    .rules = rule_list,
    .sentences = sentences,
    .remembers = note_fields,
    .hooks = {.on_view = on_view, .cap_price = cap_price, .wakes_on = wakes_on},
};

}  // namespace features::peg_collar

// NBO 10.05 gives 10.5525. Footnote 16 of the filing misprints that as 10.525.
Price collar_price(const Order& order, const Rulebook& rules) {
    const auto quote = order.state().memory.recall<features::peg_collar::FarQuote>();
    return quote ? improved(order.side, quote->price, features::peg_collar::margin_of(rules).of(quote->price))
                 : no_price;
}

}  // namespace venuesim

// Discretion: an order ranks at its own price, and takes what appears in a hidden range beyond it.
#include "orders/features/discretion.hpp"

#include "orders/features/feature.hpp"

namespace venuesim {

namespace features::discretion {
namespace {

constexpr auto rule_list = std::to_array<RuleInfo>({
    {"discretion", where_offered<Feature::discretion>, "discretion",
     "An order with discretion ranks at its ordinary price, and takes what appears in its hidden range."},
});

constexpr Sentence discretion_takes =
    sentence("discretion-takes", "discretion",
             "{price} is past its ordinary price {0:$} but inside its discretionary range", Circumstance::discretion);
constexpr Sentence discretion_short = sentence(
    "discretion-short", "discretion", "discretionary price {0:$} is less aggressive than the order's own price {1:$}");
constexpr std::array sentences{discretion_takes, discretion_short};

Fault validate(const NewOrder& order, const Attributes& with, const Arrival& arrival) {
    Fault fault = check_price(with.discretion, arrival).or_else(check_offset(with.discretion_offset, arrival));
    if (with.discretion_peg == Peg::last_sale)
        fault = fault.or_else(conflict_fault(Feature::discretion, Feature::last_sale_peg));
    if (peg_of(order.type, with) != Peg::none || !exists(order.price) || fault.refusal ||
        !through(order.side, order.price, with.discretion))
        return fault;
    return {Fault::Check::prices_agree, {Reason::bad_combination, {discretion_short, {with.discretion, order.price}}}};
}

Price taking_limit(const Order& order, Price working, Price limit, const Context& now) {
    return best_of(order.side, limit, discretion_price(order, working, now));
}

Why why_takes(const Order& order, Price own, Price price, const Rulebook& /*rules*/) {
    return through(order.side, price, own) ? Why{discretion_takes, {own}} : Why{};
}

void wakes_on(const Order& order, const Context& /*now*/, Sensitivity& sensitivity) {
    const Peg kind = order.attributes().discretion_peg;
    sensitivity.signals |=
        on_side(Signal::band, order.side) | (kind != Peg::none ? signals_of(reference_for(kind), order.side) : 0);
}

std::string draw(Dice& dice) {
    Random& random = dice.random();
    if (random.chance(50)) return "discretion=" + dice.price(0, 4);
    if (random.chance(50)) return std::string("discretion-offset=") + random.pick({"0.01", "0.03"});
    const std::string pegged = std::string("discretion-peg=") + random.pick({"primary", "market", "midpoint"});
    return random.chance(30) ? pegged + " discretion-offset=" + random.pick({"-0.01", "0.01"}) : pegged;
}

}  // namespace

constinit const FeatureSpec spec{
    .word = "discretion",
    .noun = "discretion",
    .is_asked_for =
        [](const NewOrder&, const Attributes& with) {
            return exists(with.discretion) || with.discretion_peg != Peg::none || with.discretion_offset != 0;
        },
    .traits = {Trait::needs_offer, Trait::managed},
    .attributes =
        [] {
            return SettingsTable<Attributes>{
                optional_setting("discretion", &Attributes::discretion, any_price_form, no_price),
                word_attribute("discretion-peg", &Attributes::discretion_peg),
                optional_setting("discretion-offset", &Attributes::discretion_offset, any_price_form, 0)};
        },
    .validate = validate,
    .rules = rule_list,
    .sentences = sentences,
    .hooks = {.taking_limit = taking_limit,
              .why_takes = why_takes,
              .range_end = discretion_price,
              .wakes_on = wakes_on},
    .drawn_in_a_hundred = 10,
    .draw = draw,
};

}  // namespace features::discretion

Price discretion_price(const Order& order, Price price, const Context& now) {
    const Attributes& with = order.attributes();
    Price far_end = with.discretion;
    if (with.discretion_peg != Peg::none) {
        far_end = follow(reference_for(with.discretion_peg), with.discretion_offset, order.side, now);
    } else if (with.discretion_offset != 0) {
        far_end = improved(order.side, price, with.discretion_offset);
    }
    if (far_end <= 0) return no_price;
    return capped(order.side, capped(order.side, far_end, with.discretion), now.market.band[order.side]);
}

}  // namespace venuesim

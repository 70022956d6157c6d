// What an order asks about other markets and about its own firm. The engine itself routes, and prevents self-trades.
#include "orders/features/feature.hpp"

namespace venuesim {

constinit const FeatureSpec features::route::spec{
    .word = "routing",
    .noun = "routing",
    .is_asked_for = [](const NewOrder&,
                       const Attributes& with) { return with.route == Route::scan || with.route == Route::stgy; },
    .traits = {Trait::needs_offer},
    .attributes = [] { return SettingsTable<Attributes>{word_attribute("route", &Attributes::route)}; },
};

constinit const FeatureSpec features::stgy::spec{
    .word = "stgy",
    .noun = "route=stgy",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.route == Route::stgy; },
    .traits = {Trait::needs_offer},
};

constinit const FeatureSpec features::iso::spec{
    .word = "iso",
    .noun = "the ISO flag",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.iso; },
    .traits = {Trait::never_routes, Trait::skips_flat_protection},
    .attributes = [] { return SettingsTable<Attributes>{flag_setting("iso", &Attributes::iso)}; },
};

constinit const FeatureSpec features::self_trade::spec{
    .word = "self-trade",
    .noun = "self-trade prevention",
    .is_asked_for = [](const NewOrder&, const Attributes& with) { return with.stp != SelfTrade::allow; },
    .attributes = [] { return SettingsTable<Attributes>{word_attribute("stp", &Attributes::stp)}; },
};

}  // namespace venuesim

// What an order asks about other markets and about its own firm. The engine itself routes, and prevents self-trades.
#include <array>

#include "orders/features/feature.hpp"
#include "orders/features/self_trade.hpp"
#include "orders/state/self_scope.hpp"

namespace venuesim {
namespace {

/// "unset" is too long to be a name.
SettingSpec<Attributes> scope_name(std::string_view name, ShortName SelfScope::* member) {
    const auto parse = [](std::string_view text) {
        if (same_word(text, "unset")) return ShortName{};
        if (text.empty() || !is_short_name(text)) throw InputError(quoted(text) + " is not 1 to 4 ASCII characters");
        return short_name(text);
    };
    const auto format = [](const ShortName& value) { return std::string(value[0] != 0 ? text_of(value) : "unset"); };
    return part_setting(&Attributes::self, written_setting(name, member, +parse, +format));
}

SettingsTable<Attributes> self_trade_attributes() {
    return {word_attribute("stp", &Attributes::stp), scope_name("mpid", &SelfScope::mpid),
            scope_name("stp-group", &SelfScope::group),
            part_setting(&Attributes::self, flag_setting("stp-whole-firm", &SelfScope::whole_firm)),
            part_setting(&Attributes::self, flag_setting("private-mpid", &SelfScope::private_mpid))};
}

constexpr std::array self_trade_sentences{only_taker_asked, only_maker_asked};

}  // namespace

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
    .attributes = self_trade_attributes,
    .sentences = self_trade_sentences,
};

}  // namespace venuesim

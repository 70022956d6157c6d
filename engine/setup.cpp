#include "engine/setup.hpp"

#include "engine/market_state.hpp"
#include "engine/resting.hpp"
#include "engine/settling.hpp"
#include "orders/settings_table.hpp"

namespace venuesim {
namespace {

struct FirmTerms {
    Role role = Role::none;
    std::string clearer;
};

void find_members(Core& core, SymbolList& list) {
    for (const std::string& name : list.names) {
        const std::size_t symbol = index(add_symbol(core, name));
        if (symbol >= list.members.size()) list.members.resize(symbol + 1);
        list.members[symbol] = 1;
    }
}

}  // namespace

SymbolId add_symbol(Core& core, std::string_view name) {
    const auto symbol = static_cast<SymbolId>(core.symbol_names.add(name));
    if (index(symbol) == core.instruments.size()) {
        refresh_clearance(
            *core.instruments.emplace_back(std::make_unique<Instrument>(symbol, core.rules, core.ladder_memory)));
    }
    return symbol;
}

FirmId add_firm(Core& core, std::string_view name) {
    const auto firm = static_cast<FirmId>(core.firm_names.add(name));
    if (index(firm) == core.firms.size()) core.firms.emplace_back();
    return firm;
}

void configure(Core& core, SymbolId symbol, const Settings& settings) {
    core.symbol_names.require(index(symbol));
    Instrument& instrument = core.instrument(symbol);
    instrument.listing = with_settings(instrument.listing, settings);
    settle(core, instrument);  // A new round lot can change the NBBO.
}

void configure(Core& core, FirmId firm, const Settings& settings) {
    static const SettingsTable<FirmTerms> table{
        {"role", [](FirmTerms& terms, std::string_view text) { terms.role = parse_enum<Role>("role", text); }, {}},
        {"clearer", [](FirmTerms& terms, std::string_view text) { terms.clearer = text; }, {}},
    };
    core.firm_names.require(index(firm));
    const FirmTerms terms = with_settings(FirmTerms{core.firm(firm).role, {}}, settings, table, "firm setting");
    if (same_word(terms.clearer, "off")) {
        core.firm(firm).clearer.reset();
    } else if (!terms.clearer.empty()) {
        const FirmId clearer = add_firm(core, terms.clearer);
        core.firm(firm).clearer = clearer;
    }
    core.firm(firm).role = terms.role;
}

bool may_manage(const Core& core, FirmId firm, FirmId asker) {
    return asker == firm || asker == core.firms[index(firm)].clearer;
}

void set_risk(Core& core, FirmId firm, const Settings& settings, FirmId asker) {
    core.firm_names.require(index(firm));
    RiskLimits limits = with_settings(core.firm(firm).risk.limits(), settings, core.rules);
    if (!may_manage(core, firm, asker)) {
        return reject(core, {.id = index(firm)}, {Reason::not_permitted, {Cause::risk_not_clearer}});
    }
    if (settings.empty()) return;
    for (SymbolList* list : {&limits.restricted, &limits.easy_to_borrow, &limits.hard_to_borrow})
        find_members(core, *list);

    RiskAccount& risk = core.firm(firm).risk;
    risk.set_limits(std::move(limits));
    if (sets_an_exposure_limit(settings)) risk.ledger.reset_alerts();
    schedule_review(core, firm);
    review_exposure(core);
}

}  // namespace venuesim

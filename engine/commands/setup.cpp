#include "engine/commands/setup.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "engine/auctions/halts.hpp"
#include "engine/settling/settle.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"
#include "orders/auctions/hours.hpp"
#include "orders/base/settings_table.hpp"
#include "orders/rulebook/listing_settings.hpp"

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

/// What a root's settings say of its own price and volume is not true of its options.
Settings for_its_series(Settings settings) {
    std::erase_if(settings, [](const Setting& setting) {
        constexpr std::array<std::string_view, 5> shared{"ticks", "tick", "allocation", "lot", "tape"};
        return !find_word(setting.name, shared) || same_word(setting.value, "tiered") ||
               same_word(setting.value, "auto");
    });
    return settings;
}

void follow_new_listing(Core& core, Instrument& instrument, const Listing& old) {
    if (instrument.listing.close != old.close) instrument.closing_price = no_price;  // It has been given by hand.
    if (!instrument.listing.luld_auto || !core.rules.luld) {
        end_halt(core, instrument, HaltKind::pause);
        instrument.luld.reset();
    } else if (!instrument.luld) {
        instrument.luld = std::make_unique<LuldState>();
    }
    instrument.watchlist.recheck_all();  // A new lot or tick can change any price.
    settle(core, instrument);
}

}  // namespace

FirmId add_firm(Core& core, std::string_view name) {
    const auto firm = static_cast<FirmId>(core.firm_names.add(name));
    if (index(firm) == core.firms.size()) core.firms.emplace_back(core.arena);
    return firm;
}

void set_listing(Core& core, InstrumentClass& family, const Listing& listing, const Listing& series_listing) {
    for (const SymbolId member : family.members)
        core.active(member).watchers -= watches_tape(core.active(member).listing, core.rules);
    family.listing = listing;
    family.series_listing = series_listing;
    for (const SymbolId member : family.members) {
        core.active(member).watchers += watches_tape(core.active(member).listing, core.rules);
        note_listing(core.rules, core.active(member));
    }
}

void configure(Core& core, SymbolId symbol, const Settings& settings) {
    core.symbol_names.require(index(symbol));
    InstrumentClass& family = *core.class_of[index(symbol)];
    const bool is_root = symbol == family.root();
    if (!is_root && settings.empty()) return;
    const Listing wanted = is_root ? with_settings(family.listing, settings) : family.listing;
    const Listing for_series = with_settings(family.series_listing, is_root ? for_its_series(settings) : settings);
    const auto has_orders = [&](SymbolId member) {
        const Instrument& each = core.instrument(member);
        return !each.tracked.empty() || !each.book[Side::buy].levels().empty() ||
               !each.book[Side::sell].levels().empty();
    };
    const bool moves_listing =
        is_listed_here(wanted, core.rules) != is_listed_here(family.listing, core.rules) ||
        is_listed_here(for_series, core.rules) != is_listed_here(family.series_listing, core.rules);
    if (moves_listing && std::ranges::any_of(family.members, has_orders)) {
        throw InputError("this tape would change the symbol's sessions, so it must be given while no order is open");
    }
    const std::pair old(family.listing, family.series_listing);
    set_listing(core, family, wanted, for_series);
    for (const SymbolId member : family.members)
        follow_new_listing(core, core.active(member), member == family.root() ? old.first : old.second);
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
    core.has_own_seats = core.has_own_seats || seat_of(terms.role, firm) != book_seat;
}

MarketId add_market(Core& core, std::string_view name) {
    const auto market = static_cast<MarketId>(core.market_names.add(name));
    core.markets.resize(core.market_names.size());
    return market;
}

void configure(Core& core, MarketId market, const Settings& settings) {
    static const SettingsTable<AwayMarket> table{
        optional_setting("latency", &AwayMarket::latency, duration_form.between(0, hour), 0),
        number_setting("fill", &AwayMarket::fill, percent_form),
        optional_setting("refresh", &AwayMarket::refresh, duration_form.between(millisecond, hour), 0),
    };
    core.market_names.require(index(market));
    core.markets[index(market)] = with_settings(core.markets[index(market)], settings, table, "market setting");
}

void set_limits(Core& core, FirmId firm, RiskLimits limits) {
    for (SymbolList* list : {&limits.restricted, &limits.easy_to_borrow, &limits.hard_to_borrow}) {
        find_members(core, *list);
    }
    core.firm(firm).risk.set_limits(std::move(limits));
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
    set_limits(core, firm, std::move(limits));
    if (sets_an_exposure_limit(settings)) core.firm(firm).risk.ledger.reset_alerts();
    schedule_exposure_check(core, firm);
    check_exposure(core);
}

}  // namespace venuesim

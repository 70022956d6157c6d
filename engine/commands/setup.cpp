#include "engine/commands/setup.hpp"

#include <algorithm>
#include <utility>

#include "engine/auctions/halts.hpp"
#include "engine/settling/settle.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"
#include "orders/auctions/hours.hpp"
#include "orders/base/settings_table.hpp"
#include "orders/rulebook/calendar.hpp"
#include "orders/rulebook/listing_settings.hpp"

namespace venuesim {
namespace {

constexpr std::int64_t most_multiplier = 1'000;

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

int watches_tape(const Listing& listing, const Rulebook& rules) {
    return listing.luld_auto || (rules.short_sale_rule && exists(listing.close)) ? 1 : 0;
}

Instrument& add_instrument(Core& core, SymbolId symbol, InstrumentClass& family) {
    Instrument& instrument =
        *core.instruments.emplace_back(&core.arena.make<Instrument>(symbol, family, *core.level_memory));
    family.members.push_back(symbol);
    instrument.session = core.session;
    instrument.last_date = series_expiry(core.symbol_names.at(index(symbol)));
    instrument.watchers = watches_tape(family.listing, core.rules);
    if (family.listing.luld_auto && core.rules.luld) instrument.luld = std::make_unique<LuldState>();
    instrument.halted = core.breaker_why.has_value();
    instrument.halts.set(index(HaltKind::breaker), instrument.halted);
    note_listing(core.rules, instrument);
    instrument.market_moved = false;  // There is no order yet for it to have moved through.
    return instrument;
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

SymbolId add_symbol(Core& core, std::string_view name) {
    const auto symbol = static_cast<SymbolId>(core.symbol_names.add(name));
    if (index(symbol) == core.instruments.size()) {
        add_instrument(core, symbol, core.classes.emplace_back(usual_listing(core.rules)));
    }
    return symbol;
}

SymbolId add_series(Core& core, std::string_view name, SymbolId root, std::int64_t multiplier) {
    core.symbol_names.require(index(root));
    if (core.symbol_names.find(name)) throw InputError(quoted(name) + " is listed already");
    within(multiplier, 1,
           std::min(highest_quantity / core.rules.size_limit, most_multiplier));  // So that Money holds any order.
    const auto symbol = static_cast<SymbolId>(core.symbol_names.add(name));
    Instrument& series = add_instrument(core, symbol, core.instrument(root).family);
    series.kind = Instrument::Kind::series;
    series.multiplier = static_cast<std::int32_t>(multiplier);
    settle(core, series);
    return symbol;
}

FirmId add_firm(Core& core, std::string_view name) {
    const auto firm = static_cast<FirmId>(core.firm_names.add(name));
    if (index(firm) == core.firms.size()) core.firms.emplace_back(core.arena);
    return firm;
}

void set_listing(Core& core, InstrumentClass& family, const Listing& listing) {
    const int more_watchers = watches_tape(listing, core.rules) - watches_tape(family.listing, core.rules);
    family.listing = listing;
    for (const SymbolId member : family.members) {
        core.instrument(member).watchers += more_watchers;
        note_listing(core.rules, core.instrument(member));
    }
}

void configure(Core& core, SymbolId symbol, const Settings& settings) {
    core.symbol_names.require(index(symbol));
    InstrumentClass& family = core.instrument(symbol).family;
    const Listing wanted = with_settings(family.listing, settings);
    const auto has_orders = [&](SymbolId member) {
        const Instrument& each = core.instrument(member);
        return !each.tracked.empty() || !each.book[Side::buy].levels().empty() ||
               !each.book[Side::sell].levels().empty();
    };
    if (is_listed_here(wanted, core.rules) != is_listed_here(family.listing, core.rules) &&
        std::ranges::any_of(family.members, has_orders)) {
        throw InputError("this tape would change the symbol's sessions, so it must be given while no order is open");
    }
    const Listing old = family.listing;
    set_listing(core, family, wanted);
    for (const SymbolId member : family.members) follow_new_listing(core, core.instrument(member), old);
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

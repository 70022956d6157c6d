#include "engine/state/symbols.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "engine/state/market_view.hpp"
#include "orders/base/words.hpp"
#include "orders/rulebook/listing_settings.hpp"
#include "orders/rulebook/series.hpp"

namespace venuesim {
namespace {

SymbolId add_series(Core& core, Series series) {
    if (core.rules.size_limit > highest_quantity / core.rules.series_multiplier) {  // So that Money holds any order.
        throw InputError(fmt::format("with series of {} shares, size-limit can be {} at most",
                                     core.rules.series_multiplier, highest_quantity / core.rules.series_multiplier));
    }
    const SymbolId root = add_symbol(core, series.root);
    series.root = core.symbol_names.at(index(root));
    const std::size_t number = core.symbol_names.add(series_name(series));
    if (number == core.by_symbol.size()) {
        core.by_symbol.push_back(nullptr);
        core.class_of.push_back(core.class_of[index(root)]);
    }
    return static_cast<SymbolId>(number);
}

}  // namespace

int watches_tape(const Listing& listing, const Rulebook& rules) {
    return listing.luld_auto || (rules.short_sale_rule && exists(listing.close)) ? 1 : 0;
}

Instrument& Core::add_instrument(SymbolId symbol) {
    InstrumentClass& family = *class_of[index(symbol)];
    const auto kind = family.members.empty() ? Instrument::Kind::stock : Instrument::Kind::series;
    const auto place = std::ranges::upper_bound(instruments, symbol, {}, [](const auto& each) { return each->id; });
    Instrument& added = **instruments.emplace(place, &arena.make<Instrument>(symbol, kind, family, *level_memory));
    by_symbol[index(symbol)] = &added;
    family.members.insert(std::ranges::upper_bound(family.members, symbol), symbol);

    const std::optional<Series> series = parse_series(symbol_names.at(index(symbol)));
    added.last_date = series ? series->expiry : 0;
    added.session = session;
    added.halts.set(index(HaltKind::breaker), breaker_why.has_value());
    if (series && kind == Instrument::Kind::series) {
        added.multiplier = static_cast<std::int32_t>(rules.series_multiplier);
        added.halts.set(index(HaltKind::with_root), active(family.root()).halts_series);
        added.strike = series->strike;
        added.is_put = series->is_put;
        if (rules.value_check) added.most_worth = added.is_put ? &added.strike : &active(family.root()).last_sale;
    }
    added.halted = added.halts.any();
    added.watchers = watches_tape(added.listing, rules);
    if (added.listing.luld_auto && rules.luld) added.luld = std::make_unique<LuldState>();
    note_listing(rules, added);
    note_date(*this, added);
    added.market_moved = false;  // There is no order yet for it to have moved through.
    return added;
}

std::optional<SymbolId> find_symbol(const Core& core, std::string_view name) {
    const bool is_padded = core.rules.lists_series() && name.find(' ') != std::string_view::npos;
    const std::optional<Series> series = is_padded ? parse_series(name) : std::nullopt;
    const auto number = series ? core.symbol_names.find(series_name(*series)) : core.symbol_names.find(name);
    return number ? std::optional(static_cast<SymbolId>(*number)) : std::nullopt;
}

SymbolId add_symbol(Core& core, std::string_view name) {
    if (const auto known = find_symbol(core, name)) return *known;
    if (core.rules.lists_series() && looks_like_series(name)) {
        if (const auto series = parse_series(name)) return add_series(core, *series);
        throw InputError(quoted(name) + " has the form of a series, but its date does not exist or its strike is 0");
    }
    const auto symbol = static_cast<SymbolId>(core.symbol_names.add(name));
    core.by_symbol.push_back(nullptr);
    core.class_of.push_back(
        &core.classes.emplace_back(usual_listing(core.rules, name), usual_series_listing(core.rules, name)));
    core.add_instrument(symbol);
    return symbol;
}

}  // namespace venuesim

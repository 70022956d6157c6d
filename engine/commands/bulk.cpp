// Bulk messages (Cboe 1.1 and 5.32(e)): each bid and offer is handled like an order or a replace.
#include <algorithm>
#include <tuple>
#include <utility>

#include <fmt/core.h>

#include "engine/commands/cancel_replace.hpp"
#include "engine/commands/live_venue.hpp"
#include "engine/commands/new_order.hpp"
#include "engine/matching/execute.hpp"

namespace venuesim {
namespace {

constexpr std::size_t most_sides = 2'000;

void require_sound_sides(const Core& core, const Bulk& bulk) {
    core.firm_names.require(index(bulk.firm));
    if (bulk.sides.size() > most_sides) {
        throw InputError(fmt::format("a bulk message holds at most {} sides", most_sides));
    }
    std::vector<std::pair<SymbolId, Side>> seen;
    for (const BulkSide& side : bulk.sides) {
        core.symbol_names.require(index(side.symbol));
        seen.emplace_back(side.symbol, side.side);
    }
    std::ranges::sort(seen);
    if (const auto twice = std::ranges::adjacent_find(seen); twice != seen.end()) {
        throw InputError(fmt::format("a bulk message names {} twice", core.symbol_names.at(index(twice->first))));
    }
}

NewOrder order_for(const Bulk& bulk, const BulkSide& side, const Instrument& instrument) {
    NewOrder terms{.id = side.id,
                   .side = side.side,
                   .qty = side.qty,
                   .price = side.price,
                   .symbol = side.symbol,
                   .firm = bulk.firm,
                   .port = bulk.port,
                   .tif = instrument.session == Session::market ? TimeInForce::day : TimeInForce::ext};
    if (bulk.post_only) terms.type = OrderType::post_only;
    if (bulk.ioc) terms.tif = TimeInForce::ioc;
    if (bulk.stp != SelfTrade::allow || bulk.self != no_scope || bulk.on_lock != OnLock::slide)
        terms.attributes = {.stp = bulk.stp, .on_lock = bulk.on_lock, .self = bulk.self};
    return terms;
}

/// Nothing says which root a plain symbol belongs to, so only series count.
bool names_two_roots(const Core& core, const Bulk& bulk) {
    std::optional<SymbolId> first;
    for (const BulkSide& side : bulk.sides) {
        const SymbolId root = core.root_of(side.symbol);
        if (root == side.symbol) continue;
        if (first && first != root) return true;
        first = root;
    }
    return false;
}

void reject_whole(Core& core, const Bulk& bulk, const Refusal& refusal) {
    core.has_traded_or_quoted = true;
    for (const BulkSide& side : bulk.sides)
        refuse_entry(core, order_for(bulk, side, core.instrument(side.symbol)), refusal);
}

bool may_quote(const Core& core, FirmId firm) {
    const Role role = core.firms[index(firm)].role;
    return core.rules.offers(Feature::bulk) &&
           (role == Role::market_maker || (role == Role::dmm && core.rules.bulk_from_dmm));
}

/// Checks a side, and takes its old order off the book if that loses priority. Returns what must enter.
std::optional<NewOrder> prepare(Core& core, const Bulk& bulk, const BulkSide& side) {
    Instrument& instrument = core.instrument(side.symbol);
    OrderId& open_id = core.bulk_orders[{bulk.firm, bulk.port, side.symbol, side.side}];
    LiveOrder* open = core.orders.find(open_id);
    if (open != nullptr && open->state().ending) open = nullptr;
    NewOrder terms = order_for(bulk, side, instrument);
    if (open != nullptr) terms.id = open_id;
    if (open != nullptr && !bulk.ioc) terms.tif = open->tif;
    const Refusal id_fault = check_id(core, side.id);
    core.ids.spend(side.id);

    if (side.qty == 0 && may_quote(core, bulk.firm)) {
        if (open != nullptr) cancel_whole(core, instrument, *open, {Reason::user, {Cause::bulk_withdrawn}});
        return std::nullopt;
    }
    if (side.qty == 0) {
        std::tie(terms.qty, terms.price) = std::pair{Quantity{1}, dollar};  // So that the real fault is named.
    }
    Profile profile = profile_of(terms);
    profile.features.add({Feature::bulk});
    profile.traits.add(spec_of(Feature::bulk).traits);
    Refusal refusal = check_validity(core, instrument, terms, profile, open == nullptr ? id_fault : Refusal{});
    if (!refusal) refusal = check_risk(core, instrument, terms, open != nullptr);
    if (refusal) {
        reject(core, terms, refusal);
        return std::nullopt;
    }
    if (const auto& monitor = core.firm(bulk.firm).risk.monitor;
        monitor != nullptr && open != nullptr && open->filled > 0)
        monitor->note_requoted(open->id, open->filled);
    if (open != nullptr && amend(core, instrument, *open, terms, Amendment::bulk)) return std::nullopt;
    open_id = terms.id;
    return terms;
}

/// Price protection comes this late so that it does not measure a bid against the firm's own old offer.
void enter_side(Core& core, const NewOrder& terms) {
    Instrument& instrument = core.instrument(terms.symbol);
    const Profile profile = profile_of(terms);
    LiveOrder* pulled = core.orders.find(terms.id);
    if (const Refusal refusal = check_against_market(core, instrument, terms, profile)) {
        reject(core, terms, refusal);
        if (pulled != nullptr) cancel_whole(core, instrument, *pulled, {refusal.reason, {Cause::failed_replace}});
    } else if (pulled != nullptr) {
        work(core, instrument, *pulled);
    } else {
        accept(core, instrument, terms, profile);
    }
}

}  // namespace

void require_well_formed(const Venue& venue, const Bulk& bulk) { require_sound_sides(venue.core(), bulk); }

void apply(Core& core, const Bulk& bulk) {
    require_sound_sides(core, bulk);
    if (core.listener != nullptr) {
        for (const BulkSide& side : bulk.sides)
            core.listener->hear(order_for(bulk, side, core.instrument(side.symbol)), true);
        return;
    }
    if (core.rules.bulk_one_root && names_two_roots(core, bulk))
        return reject_whole(core, bulk, {Reason::bad_combination, {Cause::bulk_two_roots}});
    std::vector<NewOrder> entering;
    for (const BulkSide& side : bulk.sides) {
        if (const auto terms = prepare(core, bulk, side)) entering.push_back(*terms);
    }
    for (const NewOrder& terms : entering) enter_side(core, terms);
    for (const BulkSide& side : bulk.sides) settle_book(core, core.instrument(side.symbol));
    check_exposure(core);
}

}  // namespace venuesim

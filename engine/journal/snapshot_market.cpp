#include "engine/journal/snapshot_market.hpp"

#include <memory>

#include "engine/commands/setup.hpp"
#include "engine/journal/snapshot_fields.hpp"
#include "engine/state/market_view.hpp"
#include "engine/state/phase.hpp"
#include "orders/rulebook/listing_settings.hpp"

namespace venuesim {
namespace {

constexpr std::int64_t most_shares = std::int64_t{1} << 56U;
constexpr std::array halt_kinds{HaltKind::news,        HaltKind::pause,   HaltKind::breaker,
                                HaltKind::operational, HaltKind::queuing, HaltKind::with_root};

/// For a part of a symbol that it has only at times.
template <class Part>
void archive_if_any(Archive& archive, std::unique_ptr<Part>& part, void (*archive_part)(Archive&, Part&)) {
    bool is_present = part != nullptr;
    archive(is_present);
    if (archive.is_loading()) part = is_present ? std::make_unique<Part>() : nullptr;
    if (is_present) archive.section([&] { archive_part(archive, *part); });
}

void archive_luld(Archive& archive, LuldState& plan) {
    archive(plan.reference, plan.published, plan.state, plan.limit_side, plan.deadline, plan.pausing_band);
    if (!archive.is_loading()) return;
    require_known_words(plan.state, plan.limit_side);
    Archive::require_price_if_any(plan.pausing_band);
}

void archive_reopening(Archive& archive, Reopening& plan) {
    archive_choice(archive, plan.ends, halt_kinds);
    archive(plan.deadline, plan.reference, plan.collars, plan.extensions, plan.auction);
    if (!archive.is_loading()) return;
    require_known_words(plan.auction);
    for (const Price price : {plan.reference, plan.collars[Side::buy], plan.collars[Side::sell]})
        Archive::require_price_if_any(price);
    Archive::require(exists(plan.reference) || plan.collars == no_prices, "a reopening has collars around nothing");
    Archive::require_within(plan.deadline, 0, 2 * whole_day, "a reopening is out of reach");
    Archive::require_within(plan.extensions, 0, most_shares, "a reopening is out of reach");
}

void archive_indication(Archive& archive, Indication& said) {
    archive.record(said.price, said.paired, said.imbalance, said.is_significant);
    if (!archive.is_loading()) return;
    Archive::require_price_if_any(said.price);
    for (const Quantity shares : {said.paired, said.imbalance})
        Archive::require_within(shares, -most_shares, most_shares, "an imbalance is out of range");
}

/// It is only ever compared with the next.
void archive_last_imbalance(Archive& archive, LastImbalance& last) {
    archive(last.auction, last.message.why.facts, last.message.unpaired);
    archive_indication(archive, last.message.indication);
    require_known_words(last.auction);
}

void archive_halts(Archive& archive, Instrument& instrument) {
    archive.section([&] {
        for (const HaltKind kind : halt_kinds) {
            bool is_halted = instrument.halts[index(kind)];
            archive(is_halted);
            instrument.halts.set(index(kind), is_halted);
        }
    });
    instrument.halted = instrument.halts.any();
    instrument.halts_series = should_halt_series(instrument);
}

void check_market(const Core& core, const Instrument& instrument) {
    for (const Side side : both_sides) {
        Archive::require_price_if_any(instrument.bands[side]);
        Archive::require_within(instrument.unpriced.valued_at[side], 0, highest_price, "a price is out of range");
        for (const AwayQuote& quote : instrument.away.quotes(side))
            Archive::require(index(quote.market) < core.markets.size(), "a quote has no market");
    }
    Archive::require(!through(Side::buy, instrument.bands[Side::sell], instrument.bands[Side::buy]),
                     "the bands are the wrong way round");
    for (const Price price : {instrument.last_sale, instrument.own_sales.sale_before, instrument.bid_before_halt,
                              instrument.last_trade, instrument.closing_price})
        Archive::require_price_if_any(price);
    Archive::require_time(instrument.last_trade_at);
    Archive::require(!instrument.reopening || instrument.halts[index(instrument.reopening->ends)],
                     "a symbol reopens from a halt that it is not in");
    Archive::require(!instrument.halts[index(HaltKind::queuing)] ||
                         (instrument.reopening && instrument.reopening->ends == HaltKind::queuing),
                     "a symbol queues for nothing");
    Archive::require((instrument.luld != nullptr) == (instrument.listing.luld_auto && core.rules.luld),
                     "a symbol's bands do not suit its listing");
    require_later(instrument.wakes_at, core.now);
}

}  // namespace

void archive_listing(Archive& archive, Core& core, InstrumentClass& family) {
    const std::string_view root = core.symbol_names.at(index(family.root()));
    Settings settings = settings_between(usual_listing(core.rules, root), family.listing);
    archive_settings(archive, settings);
    Settings for_series = settings_between(usual_series_listing(core.rules, root), family.series_listing);
    archive_settings(archive, for_series);
    if (archive.is_loading() && settings.size() + for_series.size() > 0)
        set_listing(core, family, with_settings(family.listing, settings),
                    with_settings(family.series_listing, for_series));
}

void archive_market(Archive& archive, Core& core, Instrument& instrument) {
    static constexpr std::array sessions{Session::closed, Session::pre_market, Session::market, Session::post_market};
    bool market_moved = instrument.market_moved;
    archive.section([&] {
        archive_choice(archive, instrument.session, sessions);
        archive_halts(archive, instrument);
        archive(instrument.away, instrument.bands, instrument.last_sale, instrument.own_sales.taker,
                instrument.own_sales.sale_before, instrument.bid_before_halt, instrument.last_trade,
                instrument.last_trade_at, instrument.closing_price, instrument.short_sales_restricted,
                instrument.restriction_carries, instrument.unpriced.valued_at, instrument.imbalance_due,
                instrument.wakes_at, market_moved);
        for (Published& published : instrument.published) {
            archive_indication(archive, published.first);
            archive_indication(archive, published.at_cut_off);
        }
        archive_if_any(archive, instrument.luld, archive_luld);
        archive_if_any(archive, instrument.reopening, archive_reopening);
        archive_if_any(archive, instrument.last_imbalance, archive_last_imbalance);
        archive(instrument.awaits_recorded_open, instrument.awaits_recorded_close);
    });
    if (!archive.is_loading()) return;
    check_market(core, instrument);
    note_market_move(instrument);
    instrument.market_moved = market_moved;
    if (instrument.wakes_at != unlimited) core.wakeups.emplace(instrument.wakes_at, instrument.id);
}

void archive_allocation(Archive& archive, Instrument& instrument) {
    for (AllocationState& state : instrument.allocation.values) {
        std::map<Price, std::pair<std::vector<Seat>, std::size_t>> wheels;
        for (const auto& [price, wheel] : state.wheels) wheels[price] = {wheel.seats, wheel.turn};
        archive.record(state.setters_from, wheels);
        if (!archive.is_loading()) continue;
        for (const auto& [price, wheel] : wheels) {
            const auto& [seats, turn] = wheel;
            Archive::require(turn == 0 || turn < seats.size(), "it is the turn of nobody");
            state.wheels[price] = {seats, turn};
        }
    }
}

}  // namespace venuesim

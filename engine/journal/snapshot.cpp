#include "engine/journal/snapshot.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "engine/commands/clock.hpp"
#include "engine/commands/days.hpp"
#include "engine/commands/setup.hpp"
#include "engine/journal/snapshot_book.hpp"
#include "engine/journal/snapshot_fields.hpp"
#include "engine/journal/snapshot_market.hpp"
#include "engine/state/exposure.hpp"
#include "engine/state/lifetime.hpp"
#include "orders/rulebook/calendar.hpp"

namespace venuesim {
namespace {

constexpr std::int64_t snapshot_version = 1;
constexpr std::uint64_t highest_sequence = std::uint64_t{1} << 60U;

void archive_clock(Archive& archive, Core& core) {
    Date date = core.date;
    Nanos now = core.now;
    bool trades = !is_closed_all_day(core.rules);
    bool is_running = core.is_running;
    Nanos opens = core.rules.market_open;
    Nanos closes = core.rules.market_close;
    archive.record(date, now, trades, is_running, core.has_traded_or_quoted, core.follows_recording, opens, closes);
    if (!archive.is_loading()) return;
    Archive::require_within(date, earliest_date, latest_date, "its date is out of range");
    Archive::require_within(now, 0, whole_day - 1, "its time is out of range");
    core.is_running = core.is_running || is_running;
    take_date(core, date, trades);
    if (core.follows_recording) narrow_hours(core.rules, opens, closes);
    start_clock(core, now);
}

/// Calls `archive_rest` with each number and name. When loading it must add the name, which then has that number.
void archive_names(Archive& archive, const Names& names, const auto& archive_rest) {
    const std::size_t count = archive.count(names.size());
    Archive::require(count >= names.size(), "it lacks a name that the venue has");
    for (std::size_t number = 0; number < count; ++number) {
        archive.section([&] {
            std::string name = archive.is_loading() ? "" : names.at(number);
            archive(name);
            archive_rest(number, name);
            Archive::require(!archive.is_loading() || names.find(name) == number, "a name is out of place");
        });
    }
}

void archive_symbols(Archive& archive, Core& core) {
    archive_names(archive, core.symbol_names, [&](std::size_t number, const std::string& name) {
        const auto symbol = archive.is_loading() ? add_symbol(core, name) : static_cast<SymbolId>(number);
        bool is_active_series = core.root_of(symbol) != symbol && !core.is_idle(symbol);
        archive(is_active_series);
        if (is_active_series) core.instrument(symbol);
    });
    for (InstrumentClass& family : core.classes) archive.section([&] { archive_listing(archive, core, family); });
}

void archive_away_markets(Archive& archive, Core& core) {
    archive_names(archive, core.market_names, [&](std::size_t, const std::string& name) {
        AwayMarket& market = core.markets[index(add_market(core, name))];
        archive(market.latency, market.fill, market.refresh);
        Archive::require_time(market.latency);
        Archive::require_time(market.refresh);
        Archive::require_within(market.fill, 0, 100 * percent, "an away market fills more than it is sent");
    });
}

void archive_firms(Archive& archive, Core& core) {
    archive_names(archive, core.firm_names, [&](std::size_t, const std::string& name) {
        const FirmId id = add_firm(core, name);
        Firm& firm = core.firm(id);
        Settings settings = archive.is_loading() ? Settings{} : settings_of(firm.risk.limits());
        bool killed = firm.risk.limits().killed;
        archive(firm.role, firm.clearer, killed);
        archive_settings(archive, settings);
        require_known_words(firm.role);
        if (!archive.is_loading() || (settings.empty() && !killed)) return;
        RiskLimits limits = with_settings(RiskLimits{}, settings, core.rules);
        limits.killed = killed;
        set_limits(core, id, std::move(limits));
    });
    for (const Firm& firm : core.firms)
        Archive::require(index(firm.clearer.value_or(FirmId{})) < core.firms.size(), "a firm's clearer is not there");
}

/// These come after the orders, whose loading books their exposure.
void archive_ledgers(Archive& archive, Core& core) {
    for (std::size_t number = 0; number < core.firms.size(); ++number) {
        bool awaits_check = core.firms[number].awaits_check;
        archive.record(core.firms[number].risk, awaits_check);
        if (awaits_check) schedule_exposure_check(core, static_cast<FirmId>(number));
    }
}

void archive_breaker(Archive& archive, Core& core) {
    archive.section([&] {
        bool is_halting = core.breaker_why.has_value();
        Why why = core.breaker_why.value_or(Why{});
        archive(core.breaker_level, core.breaker_until, is_halting);
        archive_why(archive, why);
        if (is_halting) core.breaker_why = why;
    });
    if (archive.is_loading()) require_later(core.breaker_until, core.now);
}

/// Timers that fall due together fire in the order in which they were set.
void archive_timers(Archive& archive, Core& core) {
    std::vector<std::pair<Nanos, OrderId>> timers;
    for (const Marker& timer : core.timers) timers.emplace_back(timer.key, timer.order->id);
    archive.record(timers);
    if (!archive.is_loading()) return;
    for (const auto& [due, id] : timers) {
        LiveOrder& order = tracked_order(core, id);
        require_later(due, core.now);
        place_marker(core.timers, tracking_of(order).timer, due, order);
    }
    for (const Tracking& tracking : core.trackings) {
        const Nanos hold_ends = tracking.waiting == Waiting::for_price ? tracking.held_until : unlimited;
        const Nanos ends = tracking.ending && tracking.order->open == 0 ? unlimited : expiry_of(core, *tracking.order);
        Archive::require((tracking.timer.is_linked() ? tracking.timer.key : unlimited) <= std::min(ends, hold_ends),
                         "an order would outlast its time");
    }
}

void archive_away_action(Archive& archive, const Core& core, Nanos& due, AwayAction& action) {
    archive.record(due, action.symbol, action.side, action.quote, action.order, action.qty);
    if (!archive.is_loading()) return;
    require_later(due, core.now);
    require_known_words(action.side);
    Archive::require(index(action.symbol) < core.symbol_names.size() &&
                         index(action.quote.market) < core.markets.size() && due <= 2 * whole_day && action.qty >= 0 &&
                         action.qty <= highest_quantity,
                     "shares are on their way to nowhere");
}

void check_shares_away(const Core& core) {
    std::map<OrderId, Quantity> away;
    for (const auto& [due, action] : core.away_actions) {
        if (action.qty == 0) continue;
        const LiveOrder& order = tracked_order(core, action.order);
        Archive::require(order.symbol == action.symbol && order.side != action.side && exists(action.quote.price),
                         "shares are on their way to nowhere");
        away[order.id] += action.qty;
    }
    for (const Tracking& tracking : core.trackings) {
        const auto found = away.find(tracking.order->id);
        Archive::require(tracking.away == (found != away.end() ? found->second : 0), "an order has lost shares");
    }
}

void archive_away_actions(Archive& archive, Core& core) {
    std::vector<std::pair<Nanos, AwayAction>> actions(core.away_actions.begin(), core.away_actions.end());
    actions.resize(archive.count(actions.size()));
    for (auto& [due, action] : actions) archive_away_action(archive, core, due, action);
    if (!archive.is_loading()) return;
    core.away_actions.insert(actions.begin(), actions.end());
    check_shares_away(core);
}

/// The orders say whose they are, and where.
void archive_bulk_orders(Archive& archive, Core& core) {
    std::vector<OrderId> ids;
    for (const auto& [whose, id] : core.bulk_orders) {
        if (core.orders.find(id) != nullptr) ids.push_back(id);
    }
    archive.record(ids);
    if (!archive.is_loading()) return;
    for (const OrderId id : ids) {
        const LiveOrder* order = core.orders.find(id);
        Archive::require(order != nullptr && !order->recorded && order->peg() == Peg::none,
                         "a bulk message names an order that is not its own");
        core.bulk_orders[{order->firm, order->port, order->symbol, order->side}] = id;
    }
}

void archive_core(Archive& archive, Core& core) {
    std::int64_t version = archive.is_loading() ? 0 : snapshot_version;
    archive(version);
    Archive::require(version == snapshot_version, "this release does not know its version");
    archive_clock(archive, core);
    archive.record(core.ids, core.sequence, core.random);
    Archive::require(core.sequence < highest_sequence, "it has had too many orders");

    archive_symbols(archive, core);
    archive_away_markets(archive, core);
    archive_firms(archive, core);
    archive_names(archive, core.port_names, [&](std::size_t, const std::string& name) { core.port_names.add(name); });
    for (const auto& instrument : core.instruments) {
        archive.section([&] {
            archive_market(archive, core, *instrument);
            archive_book(archive, core, *instrument);
            archive_allocation(archive, *instrument);
        });
    }
    archive(core.has_own_seats);  // Only now, or loading each order would look for its seat.
    archive_ledgers(archive, core);
    archive_breaker(archive, core);
    archive_timers(archive, core);
    archive_away_actions(archive, core);
    archive_bulk_orders(archive, core);
}

}  // namespace

void archive_venue(Archive& archive, Venue& venue) {
    Core& core = venue.core();
    if (archive.is_loading() && (core.ids.highest() != 0 || core.sequence != 0))
        throw InputError("a snapshot can be loaded only into a new venue");
    const bool logs_display = std::exchange(core.logs_display, core.logs_display && !archive.is_loading());
    archive.section([&] { archive_core(archive, core); });
    core.logs_display = logs_display;
    if (archive.is_loading()) core.events.clear();
}

}  // namespace venuesim

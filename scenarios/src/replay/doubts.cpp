#include "scenarios/src/replay/doubts.hpp"

#include <fmt/core.h>

#include "engine/commands/venue_view.hpp"
#include "orders/base/units.hpp"

namespace venuesim {
namespace {

constexpr Nanos longest_silence = hour;
constexpr std::uint64_t fewest_to_judge = 20;
constexpr std::uint64_t least_agreement = 95;  // Percent. Sound recordings give 99 or more.

}  // namespace

void Doubts::expect(SymbolId symbol) {
    if (crossed_.empty() && is_recording_crossed(venue_, symbol)) {
        crossed_ =
            fmt::format("the book of {} is crossed when your order arrives at {}, so it holds orders that had gone",
                        venue_.name(symbol), format_time(venue_.now()));
    }
}

void Doubts::see(Events events) {
    for (const Event& event : events) {
        if (event.id == 0 || is_recorded(event.id)) continue;
        if (event.kind == EventKind::accepted) {
            traded_in_.insert(event.symbol);
            const Order* order = open_order(venue_, event.id);
            if (order != nullptr && is_for_auction(order->tif))
                (order->tif == TimeInForce::open ? awaiting_open_ : awaiting_close_).insert(event.symbol);
        }
        const bool takes =
            event.kind == EventKind::away_fill || (event.kind == EventKind::trade && is_recorded(event.maker()));
        const Nanos heard = heard_at(event.symbol);
        if (takes && stale_.empty() && heard != never && event.time - heard > longest_silence) {
            stale_ = fmt::format("your order traded in {} at {}, but the recording has had nothing in it since {}",
                                 venue_.name(event.symbol), format_time(event.time), format_time(heard));
        }
    }
}

void Doubts::finish(const MarketDay& day, const std::optional<DayOutline>& outline, const ReplayCounts& before,
                    ReplayReport& report) const {
    const auto warn = [&](bool applies, const std::string& warning) {
        if (applies) report.warnings.push_back(fmt::format("{}: {}", file_, warning));
    };
    const std::uint64_t executions = report.executions - before.executions;
    const std::uint64_t agreed = report.agreed - before.agreed;
    warn(executions >= fewest_to_judge && 100 * agreed < least_agreement * executions,
         fmt::format("only {} of {} executions agree with the exchange, so the queues are not the real ones", agreed,
                     executions));
    warn(!crossed_.empty(), crossed_);
    warn(!stale_.empty(), stale_);
    if (traded_in_.empty()) return;

    warn(day.lacks_book(),
         "without its orderbook file, a LOBSTER message file lacks the orders from before its start and keeps "
         "those that end out of its sight, so your fills may be wrong");
    const std::uint64_t unknown = report.unknown_orders - before.unknown_orders;
    warn(!day.lacks_book() && unknown > 0,
         fmt::format("{} messages name orders that it never entered, so its queues are too short", unknown));
    warn(!outline, "it can be read only once, so day orders start and end by the clock, and not with its crosses");
    for (const SymbolId symbol : traded_in_) {
        const std::string& name = venue_.name(symbol);
        if (heard_at(symbol) == never) report.warnings.push_back("the recording has nothing in " + name);
        if (!outline || heard_at(symbol) == never) continue;
        auto known = outline->symbols.find(symbol_key(name));
        if (known == outline->symbols.end()) known = outline->symbols.find("");
        if (known == outline->symbols.end()) continue;
        warn(awaiting_open_.contains(symbol) && !known->second.has_open,
             fmt::format("it has no opening cross in {} for your orders to trade in", name));
        warn(awaiting_close_.contains(symbol) && !known->second.has_close,
             fmt::format("it has no closing cross in {} for your orders to trade in", name));
    }
}

}  // namespace venuesim

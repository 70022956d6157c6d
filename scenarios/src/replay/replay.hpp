// Runs a recorded day through the matching core, with or without the user's own orders, and scores the
// core's choices against the record.
#pragma once

#include <functional>

#include "scenarios/src/replay/day_outline.hpp"
#include "scenarios/src/replay/market_day.hpp"
#include "scenarios/src/replay/order_results.hpp"
#include "scenarios/src/replay/own_orders.hpp"
#include "scenarios/src/replay/strategy.hpp"

namespace venuesim {

/// One step of a replay: a record, one of the user's statements, or the clock's timers.
struct ReplayStep {
    const Record* record = nullptr;
    const Statement* statement = nullptr;
    std::uint64_t position = 0;  ///< The record's, or the statement's line.
    SymbolId symbol{};
    Events events;
};

struct ReplayOptions {
    bool rank_by_reference = false;
    std::string venue;  ///< If set, it overrides the orders' own `venue` line.
    Nanos from = 0;     ///< Earlier records build the books, and count for nothing else.
    Nanos to = 24 * hour;
    Nanos latency = 0;
    const OwnOrders* orders = nullptr;
    std::string fees;                    ///< Changes to the venue's.
    const Strategy* strategy = nullptr;  ///< It needs `orders`, which may be empty.
    std::function<void(const std::string& name)> on_day;
    std::function<void(const ReplayStep&, const Interpreter&)> on_step;  ///< Called from `from` on.
    std::function<void(std::uint64_t messages, int percent)> on_progress;
};

/// A recorded execution for which the core chose another order.
struct Disagreement {
    std::string file;
    std::uint64_t position = 0;
    Nanos time = 0;
    std::string symbol;
    Side side = Side::buy;
    Quantity qty = 0;
    OrderId recorded = 0;
    Price recorded_price = 0;
    OrderId chosen = 0;  ///< 0 for shares that were there before the recording began.
    Price chosen_price = 0;
};

struct ReplayCounts {
    std::uint64_t messages = 0;
    std::uint64_t quotes = 0;
    std::uint64_t executions = 0;  ///< Those that were scored.
    std::uint64_t agreed = 0;
    std::uint64_t unscored = 0;        ///< Executions in a cross, or of an order whose entry is not in the file.
    std::uint64_t unknown_orders = 0;  ///< Messages about an order whose entry is not in the file.
    std::uint64_t resting = 0;         ///< Orders left at the end.
};

struct ReplayReport : ReplayCounts {
    /// More are counted but not listed, so that memory stays bounded.
    static constexpr std::size_t most_listed = 100'000;

    std::vector<Disagreement> disagreements;
    std::optional<Outcomes> own;
    std::vector<std::string> warnings;
};

/// From the options as users write them; an empty one has its default. Throws InputError.
ReplayOptions parse_replay_options(std::string_view rank, std::string_view from, std::string_view to,
                                   std::string_view latency);

/// The letters that stand for the venue that the options choose.
std::vector<std::string> own_taq_codes(const ReplayOptions& options);
/// Runs the user's statements on an empty venue, so that a mistake in the last does not wait for the end of a long day.
void rehearse(const ReplayOptions& options);

/// Replays one day on empty books, and adds to the report. `date` is 0 if it is not known. Throws PlacedError.
void replay_day(MarketDay& day, Date date, const std::optional<DayOutline>& outline, const ReplayOptions& options,
                ReplayReport& report);

}  // namespace venuesim

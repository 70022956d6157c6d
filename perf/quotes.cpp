// Market makers who keep a chain of options quoted by bulk messages.
#include <algorithm>

#include "orders/base/random.hpp"
#include "orders/rulebook/series.hpp"
#include "perf/benchmarks.hpp"
#include "perf/support/timing.hpp"

namespace venuesim::perf {
namespace {

constexpr std::size_t series_in_chain = 1'000;
constexpr std::size_t series_in_message = 10;
constexpr std::size_t quoting_firms = 3;
constexpr std::size_t quote_updates = 600'000;
constexpr Price quote_tick = 5 * cent;

/// Its symbols are the root and then the series, and its market makers are the firms from 1.
Venue make_chain_venue() {
    Venue venue("cboe");
    for (std::size_t number = 0; number < series_in_chain; ++number) {
        const auto place = static_cast<std::int32_t>(number / 2);
        venue.symbol(
            series_name({"XYZ", venue.date() + 7 * (1 + place / 50), number % 2 == 1, (100 + place % 50) * dollar}));
    }
    for (std::size_t firm = 1; firm <= quoting_firms; ++firm)
        venue.configure(venue.firm("MM" + std::to_string(firm)), {{"role", "market-maker"}});
    return venue;
}

/// The firms take turns to go through the chain. A side gets a new size, and lies one to five increments from the
/// series' own price, so that none trades.
std::vector<Bulk> make_quote_messages() {
    Random random(1);
    OrderId last_id = 0;
    std::vector<Bulk> messages(quote_updates / (2 * series_in_message));
    for (std::size_t number = 0; number < messages.size(); ++number) {
        Bulk& bulk = messages[number];
        bulk.firm = static_cast<FirmId>(1 + number % quoting_firms);
        const std::size_t first = number / quoting_firms * series_in_message % series_in_chain;
        for (std::size_t series = first; series < first + series_in_message; ++series) {
            const Price middle = 5 * dollar + static_cast<Price>(series % 100) * quote_tick;
            for (const Side side : both_sides) {
                const Quantity size = random.between(1, 100);
                const Price limit = improved(side, middle, -random.between(1, 5) * quote_tick);
                bulk.sides.push_back({++last_id, side, size, limit, static_cast<SymbolId>(1 + series)});
            }
        }
    }
    return messages;
}

/// CPU nanoseconds for each update.
double time_quotes(const std::vector<Bulk>& messages) {
    Venue venue = make_chain_venue();
    std::size_t updates = 0;
    const double time = cpu_time_of([&] {
        for (const Bulk& bulk : messages) {
            for (const Event& event : venue.submit(bulk))
                updates += event.kind == EventKind::accepted || event.kind == EventKind::replaced ? 1 : 0;
        }
    });
    if (updates != quote_updates) throw std::runtime_error("the venue has not taken every quote");
    return time / static_cast<double>(updates);
}

Reading measure_quotes(int rounds) {
    const std::vector<Bulk> messages = make_quote_messages();
    std::vector<double> times(static_cast<std::size_t>(rounds));
    std::ranges::generate(times, [&] { return time_quotes(messages); });
    const double each = median(times);
    return {1e9 / each, {{"update_ns", each}}};
}

}  // namespace

Figures quote_figures() { return {{"quote-updates", "", measure_quotes, " updates/s"}}; }

}  // namespace venuesim::perf

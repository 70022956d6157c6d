// How the cost of a message changes when the day, or the book, is ten times the size.
#include <algorithm>
#include <span>

#include <fmt/core.h>

#include "perf/benchmarks.hpp"

namespace venuesim::perf {
namespace {

/// Only the last messages are timed: by then the book has filled, and whatever piles up has done so.
double time_ending(const Workload& workload) {
    constexpr std::size_t timed = full_length / 2;
    const std::span messages(workload.messages);
    Venue venue = make_venue(workload, Rules::plain);
    std::uint64_t digest = consume(venue, messages.first(messages.size() - timed));
    return time_each(std::move(venue), messages.last(timed), digest);
}

void measure_against(Bench& bench, const char* name, const char* target, const Workload& large, const Workload& small) {
    const auto [large_time, small_time, ratio] =
        compare(3, [&] { return time_ending(large); }, [&] { return time_ending(small); });
    bench.figures.add({name, target, ratio, "x",
                       fmt::format("{:.1f} ns a message with {} resting, {:.1f} with {}", large_time, large.resting,
                                   small_time, small.resting)});
}

}  // namespace

void measure_growth(Bench& bench) {
    const Workload touch = generate(touch_flow);
    measure_against(bench, "growth-messages", "1x", generate(touch_flow, 10 * full_length), touch);
    // Longer lives leave ten times the orders resting. Ten times `deep` also takes a longer day to build up.
    measure_against(bench, "growth-touch", "<= 2x", generate({.lifetime = 4'800}), touch);
    measure_against(bench, "growth-deep", "<= 2x", generate({.lifetime = 250'000}, 4 * full_length),
                    generate(deep_flow));
}

}  // namespace venuesim::perf

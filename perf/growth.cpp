// How the cost of a message changes when the day, or the book, is ten times the size.
#include <algorithm>
#include <span>

#include "perf/benchmarks.hpp"
#include "perf/support/contenders.hpp"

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

Reading measure_against(const Workload& large, const Flow& usual) {
    const Workload small = generate(usual);
    const Comparison times = compare(3, [&] { return time_ending(large); }, [&] { return time_ending(small); });
    return {times.ratio,
            {{"large_ns", times.first},
             {"small_ns", times.second},
             {"large_resting", large.resting},
             {"small_resting", small.resting}}};
}

}  // namespace

Figures growth_figures() {
    // Longer lives leave ten times the orders resting. Ten times `deep` also takes a longer day to build up.
    return {
        {"growth/growth-messages", "1x",
         [](int) { return measure_against(generate(touch_flow, 10 * full_length), touch_flow); }},
        {"growth/growth-touch", "<= 2x",
         [](int) { return measure_against(generate({.lifetime = 4'800}), touch_flow); }},
        {"growth/growth-deep", "<= 2x",
         [](int) { return measure_against(generate({.lifetime = 250'000}, 4 * full_length), deep_flow); }},
    };
}

}  // namespace venuesim::perf

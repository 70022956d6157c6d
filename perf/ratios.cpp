// Speed as a ratio over the textbook book, and each contender alone for profiling.
#include <array>

#include "perf/benchmarks.hpp"
#include "perf/support/contenders.hpp"

namespace venuesim::perf {
namespace {

struct Ratio {
    const char* name;
    const char* target;
    Workload (*workload)();
    Rules rules;
};

template <const Flow& flow>
Workload generated() {
    return generate(flow);
}

constexpr auto ratios = std::to_array<Ratio>({
    {"touch", ">= 3x", generated<touch_flow>, Rules::plain},
    {"deep", ">= 4x", generated<deep_flow>, Rules::plain},
    {"wide", ">= 2.5x", generated<wide_flow>, Rules::plain},
    {"symbols", ">= 2x", generated<symbols_flow>, Rules::plain},
    {"real", ">= 2.5x", real_workload, Rules::plain},
    {"touch-nasdaq", ">= 2.5x", generated<touch_flow>, Rules::nasdaq},
    {"deep-nasdaq", ">= 3x", generated<deep_flow>, Rules::nasdaq},
    {"firm", ">= 2x", generated<touch_flow>, Rules::firm},
    {"firm-duplicates", ">= 1.5x", generated<unrepeated_flow>, Rules::firm_duplicates},
    {"general", ">= 1x", generated<touch_flow>, Rules::general},
    {"touch-nyse", ">= 1.5x", generated<parity_flow>, Rules::nyse},
    {"touch-cboe", ">= 1.5x", generated<series_flow>, Rules::cboe},
    {"pro-rata", ">= 2x", generated<pro_rata_flow>, Rules::pro_rata},
});

/// Google Benchmark calls a program many times, so the latest contest is kept.
const Contest& contest_for(const Ratio& ratio) {
    static const Ratio* latest = nullptr;
    static std::optional<Contest> contest;
    if (latest != &ratio) contest.emplace(ratio.workload(), ratio.rules);
    latest = &ratio;
    return *contest;
}

/// CPU nanoseconds for each message.
template <class Book>
double time_play(const Contest& contest, Book book) {
    return cpu_time_of([&] { benchmark::DoNotOptimize(contest.play(book)); }) / contest.length();
}

Reading measure(const Ratio& ratio, int rounds) {
    const Contest& contest = contest_for(ratio);
    contest.require_same_output();
    const Comparison times = compare(
        rounds, [&] { return time_play(contest, contest.textbook()); },
        [&] { return time_play(contest, contest.venue()); });
    return {times.ratio, {{"textbook_ns", times.first}, {"venue_ns", times.second}, {"resting", contest.resting()}}};
}

template <auto make_book>
void run_solo(benchmark::State& state, const Ratio* ratio) {
    try {
        const Contest& contest = contest_for(*ratio);
        double time = 0;
        while (state.KeepRunning()) time += time_play(contest, (contest.*make_book)());
        state.counters["message_ns"] = {time, benchmark::Counter::kAvgIterations};
    } catch (const Skipped& reason) {
        state.SkipWithError(reason.what());
    }
}

}  // namespace

Figures ratio_figures() {
    Figures figures;
    for (const Ratio& ratio : ratios) {
        figures.push_back({ratio.name, ratio.target, [&](int rounds) { return measure(ratio, rounds); }});
    }
    return figures;
}

void register_solo_runs() {
    for (const Ratio& ratio : ratios) {
        const auto add = [&](const std::string& contender, auto run) {
            benchmark::RegisterBenchmark((ratio.name + contender).c_str(), run, &ratio)->Unit(benchmark::kMillisecond);
        };
        add("/venue", run_solo<&Contest::venue>);
        add("/textbook", run_solo<&Contest::textbook>);
    }
}

}  // namespace venuesim::perf

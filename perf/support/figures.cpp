#include "perf/support/figures.hpp"

#include <algorithm>
#include <cstdio>

#include <fmt/format.h>

namespace venuesim::perf {
namespace {

using Run = benchmark::BenchmarkReporter::Run;

void take_reading(benchmark::State& state, const Figure& figure, int rounds) {
    try {
        while (state.KeepRunning()) {
            const Reading reading = figure.measure(rounds);
            state.counters[figure.counter()] = reading.value;
            for (const auto& [name, value] : reading.parts) state.counters[name] = value;
        }
    } catch (const Skipped& reason) {
        fmt::print(stderr, "{}: skipped, {}\n", figure.name, reason.what());
        state.SkipWithError(reason.what());
    }
}

/// A single run stands for itself, and repetitions are summed up by their median.
bool is_summary(const Run& run) {
    return run.run_type == Run::RT_Aggregate ? run.aggregate_name == "median" : run.repetitions == 1;
}

std::string rounded(double value) { return fmt::format("{:.{}f}", value, value < 100 ? 2 : 0); }

void print_row(std::string_view name, std::string_view target, std::string_view measured, std::string_view parts) {
    fmt::print("{:<24}{:<10}{:<16}{}\n", name, target, measured, parts);
    std::fflush(stdout);  // The next row may be slow in coming.
}

}  // namespace

void register_figure(const Figure& figure, int rounds) {
    benchmark::RegisterBenchmark(figure.name.c_str(), take_reading, figure, rounds)->Unit(benchmark::kSecond);
}

bool FigureReporter::ReportContext(const Context& /*context*/) {
    if (!json_) print_row("figure", "target", "measured", "from");
    return true;
}

void FigureReporter::ReportRuns(const std::vector<Run>& runs) {
    const auto run = std::ranges::find_if(runs, is_summary);
    if (run == runs.end()) return;
    const auto figure = std::ranges::find(figures_, run->run_name.function_name, &Figure::name);
    if (figure == figures_.end() || !run->counters.contains(figure->counter())) return;

    const std::string value = rounded(run->counters.at(figure->counter()));
    if (json_) return members_.push_back(fmt::format("\"{}\":{}", figure->key(), value));
    std::vector<std::string> parts;
    for (const auto& [name, part] : run->counters) {
        if (name != figure->counter()) parts.push_back(name + '=' + rounded(part));
    }
    print_row(figure->key(), figure->target, value + std::string(figure->unit), fmt::to_string(fmt::join(parts, " ")));
}

void FigureReporter::Finalize() {
    if (json_) fmt::print("{{{}}}\n", fmt::join(members_, ","));
}

}  // namespace venuesim::perf

// The program behind tools/bench: it chooses benchmarks, and runs them in the order of docs/performance.md.
#include <algorithm>
#include <csignal>

#include <fmt/core.h>

#include "perf/benchmarks.hpp"

namespace venuesim::perf {
namespace {

struct Benchmark {
    std::string name;
    std::function<void(Bench&)> measure;
    bool is_quick = false;
};

Benchmark contest(const char* name, const char* target, const Flow& flow, Rules rules) {
    return {name, [=](Bench& bench) { measure_ratio(bench, name, target, generate(flow), rules); }, true};
}

std::vector<Benchmark> all_benchmarks() {
    return {
        contest("touch", ">= 3x", touch_flow, Rules::plain),
        contest("deep", ">= 3.5x", deep_flow, Rules::plain),
        contest("wide", ">= 2x", wide_flow, Rules::plain),
        contest("symbols", ">= 2x", symbols_flow, Rules::plain),
        {"real", measure_real, true},
        contest("touch-nasdaq", ">= 2x", touch_flow, Rules::nasdaq),
        contest("deep-nasdaq", ">= 2x", deep_flow, Rules::nasdaq),
        {"itch", measure_itch},
        {"pegs", measure_pegs},
        {"latency", measure_latency},
        {"memory", measure_memory},
        {"growth", measure_growth},
        {"corners", measure_corners},
        {"scenario", measure_scenario},
        {"gateway", measure_gateway},
    };
}

void run(std::vector<std::string_view> names) {
    const bool quick = std::erase(names, "--quick") > 0;
    const bool json = std::erase(names, "--json") > 0;
    const std::vector<Benchmark> benchmarks = all_benchmarks();
    for (const std::string_view name : names) {
        if (std::ranges::find(benchmarks, name, &Benchmark::name) != benchmarks.end()) continue;
        std::string usage = "usage: tools/bench [--quick] [--json] [NAME...]\nnames:";
        for (const Benchmark& benchmark : benchmarks) usage += ' ' + benchmark.name;
        throw std::runtime_error(usage);
    }

    Bench bench{Figures(json), quick ? 5 : 9, std::filesystem::read_symlink("/proc/self/exe").parent_path()};
    for (const auto& [name, measure, is_quick] : benchmarks) {
        if (names.empty() ? is_quick || !quick : std::ranges::count(names, name) > 0) measure(bench);
    }
    bench.figures.finish();
}

}  // namespace
}  // namespace venuesim::perf

int main(int argc, char** argv) {
    std::signal(SIGPIPE, SIG_IGN);  // A server that dies is then reported as an error.
    try {
        venuesim::perf::run({argv + 1, argv + argc});
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}

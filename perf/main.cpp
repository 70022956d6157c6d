// The program behind tools/bench: it registers every figure with Google Benchmark, and runs those that are chosen.
#include <algorithm>
#include <csignal>
#include <set>

#include <fmt/format.h>

#include "perf/benchmarks.hpp"

namespace venuesim::perf {
namespace {

using Words = std::vector<std::string_view>;

/// In the order of docs/explanations/performance.md.
Figures all_figures() {
    Figures all;
    for (const auto group : {ratio_figures, itch_figures, peg_figures, quote_figures, latency_figures, memory_figures,
                             growth_figures, corner_figures, scenario_figures, gateway_figures}) {
        std::ranges::move(group(), std::back_inserter(all));
    }
    return all;
}

std::string usage() {
    std::set<std::string> groups;
    for (const Figure& figure : all_figures()) groups.insert(figure.group());
    return fmt::format(
        "usage: tools/bench [--quick] [--json] [--benchmark_OPTION=VALUE...] [NAME...]\n"
        "A name is a row of the table, or one of: {}",
        fmt::join(groups, " "));
}

void print_help() {
    fmt::print("{}\n\n", usage());
    benchmark::PrintDefaultHelp();
}

Figures figures_named(const Words& names) {
    Figures chosen;
    for (const std::string_view name : names) {
        const std::size_t before = chosen.size();
        std::ranges::copy_if(all_figures(), std::back_inserter(chosen), [&](const Figure& figure) {
            return name == figure.name || name == figure.group() || name == figure.key();
        });
        if (chosen.size() == before) throw std::runtime_error(usage());
    }
    return chosen;
}

std::string filter_for(const Figures& figures) {
    std::vector<std::string> names;
    for (const Figure& figure : figures) names.push_back(figure.name);
    return fmt::format("^({})$", fmt::join(names, "|"));
}

/// Hands Google Benchmark its options, and returns the other arguments.
Words take_benchmark_options(std::vector<char*> arguments) {
    // A figure takes its own turns, so one iteration is enough unless a later option asks for more.
    static std::string once = "--benchmark_min_time=0";
    arguments.insert(arguments.begin() + 1, once.data());
    int count = static_cast<int>(arguments.size());
    benchmark::Initialize(&count, arguments.data(), print_help);
    return {arguments.begin() + 1, arguments.begin() + count};
}

void run(const std::vector<char*>& arguments) {
    Words names = take_benchmark_options(arguments);
    const bool has_benchmark_options = names.size() + 1 < arguments.size();
    const bool quick = std::erase(names, "--quick") > 0;
    const bool json = std::erase(names, "--json") > 0;

    const Figures figures = all_figures();
    for (const Figure& figure : figures) register_figure(figure, quick ? 5 : 9);
    register_solo_runs();

    std::string filter = benchmark::GetBenchmarkFilter();
    if (!names.empty()) filter = filter_for(figures_named(names));
    if (filter.empty()) filter = filter_for(quick ? ratio_figures() : figures);

    FigureReporter ours(figures, json);
    benchmark::BenchmarkReporter* reporter = has_benchmark_options && !json ? nullptr : &ours;  // Null is Google's.
    if (benchmark::RunSpecifiedBenchmarks(reporter, filter) == 0) throw std::runtime_error(usage());
}

}  // namespace
}  // namespace venuesim::perf

int main(int argc, char** argv) {
    std::signal(SIGPIPE, SIG_IGN);  // A server that dies is then reported as an error.
    try {
        venuesim::perf::run({argv, argv + argc});
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}

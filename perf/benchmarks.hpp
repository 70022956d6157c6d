// The benchmarks that tools/bench runs. docs/performance.md describes each figure.
#pragma once

#include <filesystem>

#include "perf/support/contenders.hpp"
#include "perf/support/figures.hpp"

namespace venuesim::perf {

struct Bench {
    Figures figures;
    int rounds;                      ///< How many turns each contender takes.
    std::filesystem::path programs;  ///< The folder that holds `venuesim` and `bench_memory`.
};

void measure_ratio(Bench& bench, const std::string& name, std::string_view target, const Workload& workload,
                   Rules rules);
void measure_real(Bench& bench);
void measure_pegs(Bench& bench);
void measure_itch(Bench& bench);
void measure_latency(Bench& bench);
void measure_memory(Bench& bench);
void measure_growth(Bench& bench);
void measure_corners(Bench& bench);
void measure_scenario(Bench& bench);
void measure_gateway(Bench& bench);

}  // namespace venuesim::perf

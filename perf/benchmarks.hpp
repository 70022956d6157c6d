// The figures that tools/bench takes, in groups. docs/explanations/performance.md describes each.
#pragma once

#include "perf/support/figures.hpp"
#include "perf/support/workloads.hpp"

namespace venuesim::perf {

Figures ratio_figures();
Figures itch_figures();
Figures peg_figures();
Figures quote_figures();
Figures latency_figures();
Figures memory_figures();
Figures growth_figures();
Figures corner_figures();
Figures scenario_figures();
Figures gateway_figures();

/// Registers `NAME/venue` and `NAME/textbook` for each ratio: one contender alone, to run under a profiler.
void register_solo_runs();

/// LOBSTER's AAPL hour. Throws Skipped if the file is not at hand.
Workload real_workload();

}  // namespace venuesim::perf

// The figures about memory. memory_probe.cpp takes each in a process of its own.
#include "perf/benchmarks.hpp"
#include "perf/support/system.hpp"

namespace venuesim::perf {

void measure_memory(Bench& bench) {
    const auto probe = [&](const char* figure) {
        return std::stod(Child({bench.programs / "bench_memory", figure}).read_line());
    };
    bench.figures.add({"allocations", "0", probe("allocations"), "", "in a million messages, once warm"});
    bench.figures.add({"order-bytes", "<= 128", probe("order"), " bytes", "with a million resting"});
    bench.figures.add({"idle-symbols", "< 64", probe("symbols"), " MB", "8,000 symbols"});
}

}  // namespace venuesim::perf

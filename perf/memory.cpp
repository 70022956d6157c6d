// The figures about memory. memory_probe.cpp takes each in a process of its own.
#include "perf/benchmarks.hpp"
#include "perf/support/system.hpp"

namespace venuesim::perf {

Figures memory_figures() {
    const auto probe = [](const char* figure) {
        return [=](int /*rounds*/) {
            return Reading{std::stod(Child({built_program("bench_memory"), figure}).read_line())};
        };
    };
    return {
        {"memory/allocations", "0", probe("allocations"), ""},
        {"memory/allocations-firm", "0", probe("allocations-firm"), ""},
        {"memory/allocations-pro-rata", "0", probe("allocations-pro-rata"), ""},
        {"memory/order-bytes", "<= 128", probe("order"), " bytes"},
        {"memory/idle-symbols", "< 64", probe("symbols"), " MB"},
        {"memory/idle-series", "< 512", probe("series"), " MB"},
    };
}

}  // namespace venuesim::perf

// Speed as a ratio over the textbook book.
#include <fmt/core.h>

#include "perf/benchmarks.hpp"
#include "perf/support/textbook_book.hpp"

namespace venuesim::perf {

void measure_ratio(Bench& bench, const std::string& name, std::string_view target, const Workload& workload,
                   Rules rules) {
    require_same_output(workload, rules);
    std::uint64_t expected = 0;
    const auto time_textbook = [&] { return time_each(TextbookBook(workload.symbols), workload.messages, expected); };
    const auto time_venue = [&] {
        std::uint64_t digest = 0;
        const double time = time_each(make_venue(workload, rules), workload.messages, digest);
        if (digest != expected) throw std::runtime_error("the books gave different output");
        return time;
    };
    const auto [textbook, venue, ratio] = compare(bench.rounds, time_textbook, time_venue);
    bench.figures.add(
        {name, target, ratio, "x",
         fmt::format("{:.1f} ns a message, textbook {:.1f}; {} rest", venue, textbook, workload.resting)});
}

}  // namespace venuesim::perf

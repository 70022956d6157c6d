// Speed as a ratio over the textbook book. Times drift on a shared machine, so the contenders take
// turns, and the figure is the median of the paired ratios.
#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "perf/contenders.hpp"
#include "perf/textbook_book.hpp"

namespace venuesim::perf {
namespace {

struct Contest {
    std::string_view name;
    Flow flow;
    Rules rules;
};

constexpr auto contests = std::to_array<Contest>({
    {"touch", touch_flow, Rules::plain},
    {"deep", deep_flow, Rules::plain},
    {"wide", wide_flow, Rules::plain},
    {"symbols", symbols_flow, Rules::plain},
    {"touch-nasdaq", touch_flow, Rules::nasdaq},
    {"deep-nasdaq", deep_flow, Rules::nasdaq},
});

struct Result {
    double textbook_ns;
    double venue_ns;
    double ratio;
};

template <class Book>
double time_each(Book book, const Workload& workload, std::uint64_t& digest) {
    const double start = cpu_nanoseconds();
    digest = consume(book, workload.messages);
    return (cpu_nanoseconds() - start) / static_cast<double>(workload.messages.size());
}

Result measure(const Workload& workload, Rules rules, int rounds) {
    require_same_output(workload, rules);
    std::vector<double> textbook;
    std::vector<double> venue;
    std::vector<double> ratios;
    for (int round = 0; round < rounds; ++round) {
        std::array<std::uint64_t, 2> digests{};
        textbook.push_back(time_each(TextbookBook(workload.symbols), workload, digests[0]));
        venue.push_back(time_each(make_venue(workload, rules), workload, digests[1]));
        if (digests[0] != digests[1]) throw std::runtime_error("the books gave different output");
        ratios.push_back(textbook.back() / venue.back());
    }
    return {median(textbook), median(venue), median(ratios)};
}

void run(std::vector<std::string_view> arguments) {
    const bool quick = std::erase(arguments, "--quick") > 0;
    const bool json = std::erase(arguments, "--json") > 0;
    for (const std::string_view name : arguments) {
        if (std::ranges::find(contests, name, &Contest::name) == contests.end()) {
            throw std::runtime_error("usage: tools/bench [--quick] [--json] [WORKLOAD...]");
        }
    }

    if (!json) {
        fmt::print("{:<14}{:>10}{:>14}{:>14}{:>8}\n", "workload", "resting", "textbook ns", "venuesim ns", "ratio");
    }
    std::string object;
    for (const auto& [name, flow, rules] : contests) {
        if (!arguments.empty() && std::ranges::count(arguments, name) == 0) continue;
        const Workload workload = generate(flow);
        const Result result = measure(workload, rules, quick ? 5 : 15);
        object += fmt::format("{}\"{}\":{:.2f}", object.empty() ? "" : ",", name, result.ratio);
        if (!json) {
            fmt::print("{:<14}{:>10}{:>14.1f}{:>14.1f}{:>7.2f}x\n", name, workload.resting, result.textbook_ns,
                       result.venue_ns, result.ratio);
        }
    }
    if (json) fmt::print("{{{}}}\n", object);
}

}  // namespace
}  // namespace venuesim::perf

int main(int argc, char** argv) {
    try {
        venuesim::perf::run({argv + 1, argv + argc});
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}

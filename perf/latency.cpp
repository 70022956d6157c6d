// The time of single messages: percentiles, and the worst pause while the book grows.
#include <algorithm>
#include <limits>
#include <utility>

#include <fmt/core.h>

#include "perf/benchmarks.hpp"
#include "perf/support/textbook_book.hpp"

namespace venuesim::perf {
namespace {

/// What the clock shows when there is nothing to time.
double clock_overhead() {
    std::vector<double> times(100'000);
    for (double& time : times) time = wall_time_of([] {});
    return median(times);
}

template <class Book>
std::vector<double> time_singly(Book book, const Workload& workload) {
    const double overhead = clock_overhead();
    std::vector<double> times(workload.messages.size());
    for (std::size_t number = 0; number < times.size(); ++number) {
        const double time = wall_time_of([&] { send(book, workload.messages[number]); });
        times[number] = std::max(time - overhead, 0.0);
    }
    return times;
}

template <class MakeBook>
std::pair<double, std::string> profile(const MakeBook& make_book, const Workload& workload) {
    std::uint64_t digest = 0;
    const double mean = time_each(make_book(), workload.messages, digest);
    std::vector<double> times = time_singly(make_book(), workload);
    const double tail = quantile(times, 0.999);
    return {tail,
            fmt::format("{:.0f} / {:.0f} / {:.0f} / {:.0f}", mean, quantile(times, 0.5), quantile(times, 0.99), tail)};
}

void measure_percentiles(Bench& bench, const std::string& name, const Flow& flow, Rules rules) {
    const Workload workload = generate(flow);
    const auto [tail, venue] = profile([&] { return make_venue(workload, rules); }, workload);
    const std::string textbook = profile([&] { return TextbookBook(workload.symbols); }, workload).second;
    bench.figures.add(
        {"p99.9-" + name, "", tail, " ns", fmt::format("mean / p50 / p99 / p99.9: {}; textbook {}", venue, textbook)});
}

/// The venue pauses at the same message in every run, and the operating system does not. So each message
/// counts at its best.
template <class MakeBook>
double slowest_message(const MakeBook& make_book, const Workload& workload) {
    std::vector<double> best(workload.messages.size(), std::numeric_limits<double>::max());
    for (int run = 0; run < 3; ++run) {
        std::ranges::transform(best, time_singly(make_book(), workload), best.begin(), std::ranges::min);
    }
    return std::ranges::max(best);
}

}  // namespace

void measure_latency(Bench& bench) {
    measure_percentiles(bench, "touch", touch_flow, Rules::plain);
    measure_percentiles(bench, "deep", deep_flow, Rules::plain);
    measure_percentiles(bench, "wide", wide_flow, Rules::plain);
    measure_percentiles(bench, "symbols", symbols_flow, Rules::plain);
    measure_percentiles(bench, "touch-nasdaq", touch_flow, Rules::nasdaq);

    const Workload bids = resting_bids(1'000'000);
    const double venue = slowest_message([&] { return make_venue(bids, Rules::plain); }, bids);
    const double textbook = slowest_message([] { return TextbookBook(1); }, bids);
    bench.figures.add({"slowest-message", "", venue / 1e3, " us", fmt::format("textbook {:.0f} us", textbook / 1e3)});
}

}  // namespace venuesim::perf

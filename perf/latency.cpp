// The time of single messages: percentiles, and the worst pause while the book grows.
#include <algorithm>
#include <limits>

#include "perf/benchmarks.hpp"
#include "perf/support/contenders.hpp"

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
void add_percentiles(Reading& reading, const std::string& contender, const MakeBook& make_book,
                     const Workload& workload) {
    std::uint64_t digest = 0;
    reading.parts[contender + "_mean"] = time_each(make_book(), workload.messages, digest);
    std::vector<double> times = time_singly(make_book(), workload);
    reading.parts[contender + "_p50"] = quantile(times, 0.5);
    reading.parts[contender + "_p99"] = quantile(times, 0.99);
    reading.parts[contender + "_p99.9"] = quantile(times, 0.999);
}

Figure percentiles(const std::string& name, const Flow& flow, Rules rules) {
    const auto measure = [=](int /*rounds*/) {
        const Workload workload = generate(flow);
        Reading reading;
        add_percentiles(reading, "venue", [&] { return make_venue(workload, rules); }, workload);
        add_percentiles(reading, "textbook", [&] { return TextbookBook(workload.symbols); }, workload);
        reading.value = reading.parts.at("venue_p99.9");
        return reading;
    };
    return {"latency/p99.9-" + name, "", measure, " ns"};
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

Reading measure_slowest(int /*rounds*/) {
    const Workload bids = resting_bids(1'000'000);
    const double venue = slowest_message([&] { return make_venue(bids, Rules::plain); }, bids);
    const double textbook = slowest_message([] { return TextbookBook(1); }, bids);
    return {venue / 1e3, {{"textbook_us", textbook / 1e3}}};
}

}  // namespace

Figures latency_figures() {
    return {
        percentiles("touch", touch_flow, Rules::plain),         percentiles("deep", deep_flow, Rules::plain),
        percentiles("wide", wide_flow, Rules::plain),           percentiles("symbols", symbols_flow, Rules::plain),
        percentiles("touch-nasdaq", touch_flow, Rules::nasdaq), {"latency/slowest-message", "", measure_slowest, " us"},
    };
}

}  // namespace venuesim::perf

// Prints one figure about memory: bench_memory allocations[-firm|-pro-rata]|order|symbols|series
//
// It is a program of its own so that each figure starts from a fresh heap, and so that counting allocations
// does not slow the textbook book.
#include <cstdlib>
#include <fstream>
#include <new>
#include <span>

#include <fmt/core.h>
#include <malloc.h>
#include <unistd.h>

#include "orders/rulebook/series.hpp"
#include "perf/support/contenders.hpp"

namespace {

std::size_t allocations = 0;

void* counted(void* block) {
    if (block == nullptr) throw std::bad_alloc();
    ++allocations;
    return block;
}

}  // namespace

void* operator new(std::size_t size) { return counted(std::malloc(size)); }
void* operator new(std::size_t size, std::align_val_t alignment) {
    return counted(memalign(static_cast<std::size_t>(alignment), size));
}
[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }
[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }
void operator delete(void* block, std::align_val_t /*alignment*/) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept { std::free(block); }

namespace venuesim::perf {
namespace {

double resident_bytes() {
    double mapped_pages = 0;
    double resident_pages = 0;
    std::ifstream("/proc/self/statm") >> mapped_pages >> resident_pages;
    return resident_pages * static_cast<double>(sysconf(_SC_PAGESIZE));
}

/// In the second half of the messages.
template <class Messages>
double warm_allocations(Rules rules, const Messages& messages) {
    Venue venue = make_venue({}, rules);
    const std::size_t half = messages.size() / 2;
    consume(venue, std::span(messages).first(half));
    const std::size_t before = allocations;
    consume(venue, std::span(messages).subspan(half));
    return static_cast<double>(allocations - before);
}

/// What a venue adds to the process by taking a workload.
double footprint(const Workload& workload) {
    const double before = resident_bytes();
    Venue venue = make_venue(workload, Rules::plain);
    consume(venue, workload.messages);
    return resident_bytes() - before;
}

/// A thousand roots, each with ten expiries of fifty strikes.
double footprint_of_series() {
    const double before = resident_bytes();
    Venue venue("cboe");
    for (std::int32_t number = 0; number < 1'000'000; ++number) {
        const std::int32_t place = number % 1'000 / 2;
        venue.symbol(series_name({fmt::format("R{}", number / 1'000), venue.date() + 7 * (1 + place / 50),
                                  number % 2 == 1, (100 + place % 50) * dollar}));
    }
    return resident_bytes() - before;
}

double probe(std::string_view figure) {
    constexpr std::size_t orders = 1'000'000;
    if (figure == "allocations") return warm_allocations(Rules::nasdaq, generate(touch_flow).messages);
    if (figure == "allocations-firm")
        return warm_allocations(Rules::firm_duplicates, as_firms_send(generate(unrepeated_flow)));
    if (figure == "allocations-pro-rata") return warm_allocations(Rules::pro_rata, generate(pro_rata_flow).messages);
    if (figure == "order") return footprint(resting_bids(orders)) / orders;
    if (figure == "symbols") return footprint({.symbols = 8'000}) / 1e6;
    if (figure == "series") return footprint_of_series() / 1e6;
    throw std::runtime_error("usage: bench_memory allocations[-firm|-pro-rata]|order|symbols|series");
}

}  // namespace
}  // namespace venuesim::perf

int main(int argc, char** argv) {
    try {
        fmt::print("{}\n", venuesim::perf::probe(argc == 2 ? argv[1] : ""));
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}

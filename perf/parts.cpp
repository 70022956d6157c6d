// Google Benchmark programs for profiling one thing at a time.
#include <benchmark/benchmark.h>
#include <boost/unordered/unordered_flat_map.hpp>

#include "book/order_index.hpp"
#include "book/order_store.hpp"
#include "perf/support/contenders.hpp"
#include "perf/support/textbook_book.hpp"

namespace venuesim::perf {
namespace {

void count_messages(benchmark::State& state, const Workload& workload) {
    state.SetItemsProcessed(state.iterations() * std::ssize(workload.messages));
}

void venue(benchmark::State& state, const Flow& flow, Rules rules) {
    const Workload workload = generate(flow);
    while (state.KeepRunning()) {
        Venue venue = make_venue(workload, rules);
        benchmark::DoNotOptimize(consume(venue, workload.messages));
    }
    count_messages(state, workload);
}

void textbook(benchmark::State& state, const Flow& flow) {
    const Workload workload = generate(flow);
    while (state.KeepRunning()) {
        TextbookBook book(workload.symbols);
        benchmark::DoNotOptimize(consume(book, workload.messages));
    }
    count_messages(state, workload);
}

/// Boost's flat map, with OrderIndex's interface.
struct FlatIndex {
    boost::unordered_flat_map<OrderId, LiveOrder*> orders;

    [[nodiscard]] LiveOrder* find(OrderId id) const { return orders.find(id)->second; }
    void insert(LiveOrder& order) { orders.emplace(order.id, &order); }
    void erase(const LiveOrder& order) { orders.erase(order.id); }
};

/// Why the book has an id table of its own.
template <class Index>
void ids(benchmark::State& state) {
    const Workload workload = generate(deep_flow);
    while (state.KeepRunning()) {
        Arena arena;
        OrderStore pool(arena);
        Index index;
        for (const Message& message : workload.messages) {
            if (message.kind == Message::Kind::add) {
                LiveOrder& order = pool.acquire({});
                order.id = message.id;
                index.insert(order);
            } else if (message.kind == Message::Kind::cancel) {
                LiveOrder& order = *index.find(message.id);
                index.erase(order);
                pool.release(order);
            }
        }
    }
    count_messages(state, workload);
}

BENCHMARK_CAPTURE(venue, touch, touch_flow, Rules::plain);
BENCHMARK_CAPTURE(venue, deep, deep_flow, Rules::plain);
BENCHMARK_CAPTURE(venue, wide, wide_flow, Rules::plain);
BENCHMARK_CAPTURE(venue, symbols, symbols_flow, Rules::plain);
BENCHMARK_CAPTURE(venue, touch_nasdaq, touch_flow, Rules::nasdaq);
BENCHMARK_CAPTURE(textbook, touch, touch_flow);
BENCHMARK_CAPTURE(textbook, deep, deep_flow);
BENCHMARK_CAPTURE(textbook, wide, wide_flow);
BENCHMARK_TEMPLATE(ids, OrderIndex);
BENCHMARK_TEMPLATE(ids, FlatIndex);

}  // namespace
}  // namespace venuesim::perf

// Parts of the book, each against what a library offers in its place. They run only when a filter asks for them.
#include <benchmark/benchmark.h>
#include <boost/unordered/unordered_flat_map.hpp>

#include "book/order_index.hpp"
#include "book/order_store.hpp"
#include "perf/support/workloads.hpp"

namespace venuesim::perf {
namespace {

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
    state.SetItemsProcessed(state.iterations() * std::ssize(workload.messages));
}

BENCHMARK_TEMPLATE(ids, OrderIndex);
BENCHMARK_TEMPLATE(ids, FlatIndex);

}  // namespace
}  // namespace venuesim::perf

#pragma once

#include <functional>
#include <vector>

#include "book/live_order.hpp"
#include "book/memory/pool.hpp"

namespace venuesim {

using OrderTest = std::function<bool(const LiveOrder&)>;

/// The memory for one firm's orders. Keeping them apart lets a mass cancel find them without reading
/// anyone else's, and costs an order nothing.
class OrderStore {
public:
    explicit OrderStore(Arena& arena) : pool_(arena) {}

    LiveOrder& acquire(PortId port) {
        ports_ |= bit_of(port);
        return pool_.acquire();
    }
    /// It must have no open shares and no state: that is what marks it as unused.
    void release(LiveOrder& order) { pool_.release(order); }

    /// False only if no order has come from that port.
    [[nodiscard]] bool may_hold_orders_of(PortId port) const { return (ports_ & bit_of(port)) != 0; }

    /// Appends the open orders that are `wanted`, in no particular order.
    void select(const OrderTest& wanted, std::vector<LiveOrder*>& orders) const {
        for (const std::span batch : pool_.batches()) {
            for (LiveOrder& order : batch) {
                if ((order.open > 0 || order.extra != nullptr) && wanted(order)) orders.push_back(&order);
            }
        }
    }

private:
    static std::uint64_t bit_of(PortId port) { return std::uint64_t{1} << (index(port) % 64); }

    std::uint64_t ports_ = 0;
    Pool<LiveOrder, &LiveOrder::next_in_bucket> pool_;
};

}  // namespace venuesim

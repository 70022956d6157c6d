#include "engine/state/find_orders.hpp"

#include <algorithm>

namespace venuesim {

std::vector<LiveOrder*> select_orders(const Core& core, const std::function<bool(const Firm&)>& asked,
                                      const OrderTest& wanted) {
    std::vector<LiveOrder*> orders;
    for (const Firm& firm : core.firms) {
        if (asked(firm)) firm.orders.select(wanted, orders);
    }
    std::ranges::sort(orders, {}, &Order::id);
    return orders;
}

std::vector<LiveOrder*> select_orders(const Core& core, const OrderTest& wanted) {
    return select_orders(core, [](const Firm&) { return true; }, wanted);
}

std::vector<LiveOrder*> orders_of(const Core& core, std::span<const FirmId> firms) {
    std::vector<LiveOrder*> orders;
    for (const FirmId firm : firms) core.firms[index(firm)].orders.select([](const Order&) { return true; }, orders);
    std::ranges::sort(orders, {}, &Order::id);
    return orders;
}

std::vector<LiveOrder*> orders_in_root(const Core& core, FirmId firm, std::optional<SymbolId> root) {
    std::vector<LiveOrder*> orders = orders_of(core, {&firm, 1});
    if (root) std::erase_if(orders, [&](const LiveOrder* order) { return core.root_of(order->symbol) != *root; });
    return orders;
}

}  // namespace venuesim

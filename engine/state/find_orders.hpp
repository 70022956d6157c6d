// Finding open orders by anything but their id. Each list is in order of first arrival.
#pragma once

#include "engine/state/core.hpp"

namespace venuesim {

/// It reads the orders of only those firms that are `asked`.
std::vector<LiveOrder*> select_orders(const Core& core, const std::function<bool(const Firm&)>& asked,
                                      const OrderTest& wanted);
std::vector<LiveOrder*> select_orders(const Core& core, const OrderTest& wanted);
std::vector<LiveOrder*> orders_of(const Core& core, std::span<const FirmId> firms);
/// Without a root, all the firm's.
std::vector<LiveOrder*> orders_in_root(const Core& core, FirmId firm, std::optional<SymbolId> root);

}  // namespace venuesim

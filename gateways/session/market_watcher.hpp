// For a protocol that gives market data to each client that asks, on the client's own connection.
#pragma once

#include <span>

#include "book/display_change.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {

struct TradeChange;

/// See OrderEntry::watch().
class MarketWatcher {
public:
    MarketWatcher() = default;
    MarketWatcher(const MarketWatcher&) = delete;
    MarketWatcher& operator=(const MarketWatcher&) = delete;
    virtual ~MarketWatcher() = default;

    /// Each event in any symbol. `match` names a fill.
    virtual void on_event(const Event& event, std::uint64_t match) = 0;
    /// A command is done, and these are all its changes to what the books display.
    virtual void on_settled(std::span<const DisplayChange> changes) = 0;
    virtual void on_trade_changed(const TradeChange& change) = 0;
    /// Its account's connection has ended, and it is told nothing more.
    virtual void on_unwatched() = 0;
};

}  // namespace venuesim

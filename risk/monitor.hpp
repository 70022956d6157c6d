// The risk monitor: it counts a firm's fills, in each root and in all, and says when they have passed a limit.
#pragma once

#include <array>
#include <deque>
#include <map>
#include <vector>

#include "risk/exposure_ledger.hpp"
#include "risk/limits.hpp"

namespace venuesim {

class Archive;

/// What some fills come to, by Tally. A share of a quote is a Percent.
using Tallies = std::array<std::int64_t, tally_count>;

struct Trip {
    MonitorLimit limit = 0;
    SymbolId root{};  ///< Of the fill that passed it.
    std::int64_t count = 0;
};

class RiskMonitor {
public:
    /// Returns true if the fill has passed a limit. The trip then waits for take_trips().
    bool count(SymbolId root, const Tallies& fill, Nanos now, const RiskLimits& limits);
    std::vector<Trip> take_trips();
    /// Starts afresh in one root, or everywhere.
    void reset(std::optional<SymbolId> root);

    /// A quote that is replaced has a new size, and its earlier fills are no part of that.
    void note_requoted(OrderId id, Quantity filled) { filled_before_[id] = filled; }
    [[nodiscard]] Quantity filled_before(OrderId id) const;
    void start_day() { *this = {}; }

    void archive(Archive& archive);

private:
    struct Counter {
        Tallies totals{};
        std::deque<std::pair<Nanos, Tallies>> in_window;  ///< Empty if the window is the whole day.

        void add(const Tallies& fill, Nanos now, Nanos window);
        void archive(Archive& archive);
    };

    std::map<SymbolId, Counter> by_root_;
    Counter in_all_;
    std::map<OrderId, Quantity> filled_before_;
    std::vector<Trip> trips_;
};

}  // namespace venuesim

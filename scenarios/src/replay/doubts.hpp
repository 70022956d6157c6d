// Watches a replay for signs that its fills cannot be trusted.
#pragma once

#include "scenarios/src/replay/replay.hpp"

namespace venuesim {

class Doubts {
public:
    Doubts(const Venue& venue, std::string file) : venue_(venue), file_(std::move(file)) {}

    /// The recording has said something of the symbol's market.
    void hear(SymbolId symbol) {
        if (index(symbol) >= heard_at_.size()) heard_at_.resize(index(symbol) + 1, never);
        heard_at_[index(symbol)] = venue_.now();
    }
    /// Before one of the user's statements runs.
    void expect(SymbolId symbol);
    void see(Events events);
    /// Adds its warnings. `before` is the report as it stood when the day began.
    void finish(const MarketDay& day, const std::optional<DayOutline>& outline, const ReplayCounts& before,
                ReplayReport& report) const;

private:
    static constexpr Nanos never = -1;

    [[nodiscard]] Nanos heard_at(SymbolId symbol) const {
        return index(symbol) < heard_at_.size() ? heard_at_[index(symbol)] : never;
    }

    const Venue& venue_;
    std::string file_;
    std::vector<Nanos> heard_at_;
    std::set<SymbolId> traded_in_;
    std::set<SymbolId> awaiting_open_;
    std::set<SymbolId> awaiting_close_;
    std::string crossed_;  ///< Only the first of each kind is told.
    std::string stale_;
};

}  // namespace venuesim

#pragma once

#include <array>
#include <limits>
#include <memory>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "risk/checks/check_input.hpp"

namespace venuesim {

class Archive;

/// The times of the latest messages. It looks at the window only now and then, to see how many more are sure to fit.
class RecentTimes {
public:
    /// Counts a message, unless `limit` are in the window already. One counts until it is a whole window old.
    bool admit(Nanos now, Nanos window, std::int64_t limit) {
        if (unlikely(next_ == sure_until_ || limit != limit_) && !make_room(now, window, limit)) return false;
        *next_++ = now;
        return true;
    }

    void archive(Archive& archive);

private:
    bool make_room(Nanos now, Nanos window, std::int64_t limit);

    Nanos* next_ = nullptr;
    Nanos* sure_until_ = nullptr;
    std::int64_t limit_ = 0;
    std::vector<Nanos> times_;  ///< Oldest first, up to `next_`.
};

/// One of those for each port, or for each symbol, that a firm has used.
class TimesByKey {
public:
    RecentTimes& of(std::size_t key) {
        Shortcut& recent = recent_[key % recent_.size()];
        if (unlikely(recent.key != key)) recent = {key, &look_up(key)};
        return *recent.times;
    }

    void archive(Archive& archive);

private:
    struct Shortcut {
        std::size_t key = std::numeric_limits<std::size_t>::max();
        RecentTimes* times = nullptr;
    };

    RecentTimes& look_up(std::size_t key);

    std::array<Shortcut, 8> recent_;
    boost::unordered_flat_map<std::size_t, std::unique_ptr<RecentTimes>> all_;
};

/// The orders and replaces that one firm has sent lately on each port.
class PortRateCheck {
public:
    static bool is_on(const RiskLimits& limits) { return limits.port_rate != unlimited; }

    Refusal check(const CheckInput& input, const RiskLimits& limits) {
        const Nanos window = input.rules.rate_window;
        if (likely(times_.of(index(input.order.port)).admit(input.now, window, limits.port_rate))) return {};
        return {Reason::port_rate, {Cause::risk_port_rate, {limits.port_rate, window}}};
    }

    void archive(Archive& archive) { times_.archive(archive); }

private:
    TimesByKey times_;
};

/// The same for each symbol.
class SymbolRateCheck {
public:
    static bool is_on(const RiskLimits& limits) { return limits.symbol_rate != unlimited; }

    Refusal check(const CheckInput& input, const RiskLimits& limits) {
        const Nanos window = input.rules.rate_window;
        if (likely(times_.of(index(input.order.symbol)).admit(input.now, window, limits.symbol_rate))) return {};
        return {Reason::symbol_rate, {Cause::risk_symbol_rate, {limits.symbol_rate, window}}};
    }

    void archive(Archive& archive) { times_.archive(archive); }

private:
    TimesByKey times_;
};

}  // namespace venuesim

#pragma once

#include <limits>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "risk/checks/check_input.hpp"

namespace venuesim {

/// Counts the messages of a rolling window. Those of one instant share an entry.
class RollingCount {
public:
    /// Counts a message, unless `limit` are in the window already. One counts until it is a whole window old.
    bool admit(Nanos now, Nanos window, std::int64_t limit) {
        if (unlikely(now != latest_.time)) roll_to(now, window);
        if (unlikely(latest_.count + earlier_total_ >= limit)) return false;
        ++latest_.count;
        return true;
    }

private:
    struct Instant {
        Nanos time = 0;
        std::int64_t count = 0;
    };

    void roll_to(Nanos now, Nanos window);

    Instant latest_;
    std::int64_t earlier_total_ = 0;
    std::vector<Instant> earlier_;  ///< Oldest first. Those before `oldest_` have left the window.
    std::size_t oldest_ = 0;
};

/// A RollingCount for each port, or for each symbol, that a firm has used.
class RollingCounts {
public:
    RollingCount& of(std::size_t key) { return likely(key == last_key_) ? *last_ : look_up(key); }

private:
    RollingCount& look_up(std::size_t key);

    std::size_t last_key_ = std::numeric_limits<std::size_t>::max();
    RollingCount* last_ = nullptr;
    boost::unordered_flat_map<std::size_t, RollingCount> counts_;
};

/// The orders and replaces that one firm has sent lately on each port.
class PortRateCheck {
public:
    static bool is_on(const RiskLimits& limits) { return limits.port_rate != unlimited; }

    Refusal check(const CheckInput& input, const RiskLimits& limits) {
        const Nanos window = input.rules.rate_window;
        if (counts_.of(index(input.order.port)).admit(input.now, window, limits.port_rate)) return {};
        return {Reason::port_rate, {Cause::risk_port_rate, {limits.port_rate, window}}};
    }

private:
    RollingCounts counts_;
};

/// The same for each symbol.
class SymbolRateCheck {
public:
    static bool is_on(const RiskLimits& limits) { return limits.symbol_rate != unlimited; }

    Refusal check(const CheckInput& input, const RiskLimits& limits) {
        const Nanos window = input.rules.rate_window;
        if (counts_.of(index(input.order.symbol)).admit(input.now, window, limits.symbol_rate)) return {};
        return {Reason::symbol_rate, {Cause::risk_symbol_rate, {limits.symbol_rate, window}}};
    }

private:
    RollingCounts counts_;
};

}  // namespace venuesim

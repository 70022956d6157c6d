#pragma once

#include <deque>
#include <map>

#include "risk/checks/check_input.hpp"

namespace venuesim {

/// The orders and replaces that one firm has sent lately, by port and by symbol.
class RateCheck {
public:
    /// A message counts once it passes, and until it is a whole window old.
    Refusal check(const CheckInput& input, const RiskLimits& limits, Nanos window) {
        if (limits.port_rate != unlimited && !admit(by_port_[input.order.port], input.now, window, limits.port_rate)) {
            return {Reason::port_rate, {Cause::risk_port_rate, {limits.port_rate, window}}};
        }
        if (limits.symbol_rate != unlimited &&
            !admit(by_symbol_[input.order.symbol], input.now, window, limits.symbol_rate)) {
            return {Reason::symbol_rate, {Cause::risk_symbol_rate, {limits.symbol_rate, window}}};
        }
        return {};
    }

private:
    static bool admit(std::deque<Nanos>& times, Nanos now, Nanos window, std::int64_t limit) {
        while (!times.empty() && now - times.front() >= window) times.pop_front();
        if (std::ssize(times) >= limit) return false;
        times.push_back(now);
        return true;
    }

    std::map<PortId, std::deque<Nanos>> by_port_;
    std::map<SymbolId, std::deque<Nanos>> by_symbol_;
};

}  // namespace venuesim

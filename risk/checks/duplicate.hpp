#pragma once

#include <deque>
#include <map>
#include <tuple>
#include <utility>

#include "risk/checks/check_input.hpp"

namespace venuesim {

/// The orders of one firm that were accepted lately.
class DuplicateCheck {
public:
    [[nodiscard]] Refusal check(const CheckInput& input, const RiskLimits& limits) const {
        if (limits.duplicate_window == 0 || input.is_replace) return {};
        const auto last = last_accepted_.find(key_of(input.order));
        if (last == last_accepted_.end() || input.now - last->second >= limits.duplicate_window) return {};
        return {Reason::duplicate_order, {Cause::risk_duplicate, {input.now - last->second, limits.duplicate_window}}};
    }

    /// Keeps the longest window's worth, since the firm may widen its own.
    void remember(const NewOrder& order, Nanos now) {
        for (; !history_.empty() && now - history_.front().first >= longest_duplicate_window; history_.pop_front()) {
            const auto last = last_accepted_.find(history_.front().second);
            if (last != last_accepted_.end() && last->second == history_.front().first) last_accepted_.erase(last);
        }
        history_.emplace_back(now, key_of(order));
        last_accepted_[history_.back().second] = now;
    }

private:
    using Key = std::tuple<Price, Quantity, SymbolId, Side, Marking, OrderType, Peg, Price>;

    static Key key_of(const NewOrder& order) {
        const Attributes& with = attributes_of(order);
        return {order.price, order.qty, order.symbol, order.side, order.marking, order.type, with.peg, with.stop};
    }

    std::map<Key, Nanos> last_accepted_;
    std::deque<std::pair<Nanos, Key>> history_;
};

}  // namespace venuesim

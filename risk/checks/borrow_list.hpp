#pragma once

#include "risk/checks/check_input.hpp"

namespace venuesim {

/// Both lists bind short sales only, short-exempt ones included.
struct BorrowListCheck {
    static bool is_on(const RiskLimits& limits) {
        return !limits.easy_to_borrow.names.empty() || !limits.hard_to_borrow.names.empty();
    }

    static Refusal check(const CheckInput& input, const RiskLimits& limits) {
        if (likely(input.order.marking == Marking::none)) return {};
        const SymbolId symbol = input.order.symbol;
        if (!limits.easy_to_borrow.names.empty() && !limits.easy_to_borrow.contains(symbol)) {
            return {Reason::not_borrowable, {Cause::risk_not_easy}};
        }
        if (limits.hard_to_borrow.contains(symbol)) return {Reason::not_borrowable, {Cause::risk_hard}};
        return {};
    }
};

}  // namespace venuesim

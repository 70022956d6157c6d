#pragma once

#include "risk/checks/check_input.hpp"

namespace venuesim {

struct LockoutCheck {
    static bool is_on(const RiskLimits& limits) { return limits.locked || !limits.locked_roots.empty(); }

    static Refusal check(const CheckInput& input, const RiskLimits& limits) {
        const auto of_root = limits.locked_roots.find(input.root());
        if (!limits.locked && of_root == limits.locked_roots.end()) return {};
        const Lockout lockout = limits.locked ? *limits.locked : of_root->second;
        if (!lockout.passed) return {Reason::locked_out, {Cause::locked_by_purge}};
        return {Reason::locked_out, {Cause::locked_by_monitor, {fact(*lockout.passed)}}};
    }
};

}  // namespace venuesim

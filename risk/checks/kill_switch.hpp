#pragma once

#include "risk/checks/check_input.hpp"

namespace venuesim {

struct KillSwitchCheck {
    static bool is_on(const RiskLimits& limits) { return limits.killed; }

    static Refusal check(const CheckInput& /*input*/, const RiskLimits& /*limits*/) {
        return {Reason::killed, {Cause::killed}};
    }
};

}  // namespace venuesim

#pragma once

#include "risk/checks/check_input.hpp"
#include "risk/exposure_ledger.hpp"

namespace venuesim {

/// The order that causes a breach is accepted; those after it are not.
inline Refusal check_gross_exposure(const Ledger& ledger) {
    if (ledger.breach() == nullptr) return {};
    return {Reason::exposure, {Cause::risk_blocked, *ledger.breach()}};
}

}  // namespace venuesim

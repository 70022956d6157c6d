// Everything that the risk layer keeps for one firm.
#pragma once

#include <algorithm>
#include <memory>

#include "risk/checks/adv.hpp"
#include "risk/checks/borrow_list.hpp"
#include "risk/checks/check_input.hpp"
#include "risk/checks/fat_finger.hpp"
#include "risk/checks/market_impact.hpp"
#include "risk/checks/max_notional.hpp"
#include "risk/checks/max_shares.hpp"
#include "risk/checks/order_type.hpp"
#include "risk/checks/restricted_list.hpp"
#include "risk/exposure_ledger.hpp"

namespace venuesim {

class FirmRisk {
public:
    FirmRisk();
    FirmRisk(FirmRisk&&) noexcept;
    FirmRisk& operator=(FirmRisk&&) noexcept;
    ~FirmRisk();

    Ledger ledger;

    [[nodiscard]] const RiskLimits& limits() const { return limits_; }
    void set_limits(RiskLimits limits);

    /// False for a firm with no settings, whose orders need not be checked at all.
    [[nodiscard]] bool has_settings() const { return history_ != nullptr; }
    /// Runs the checks in the order of the risk reasons, and gives the first failure.
    Refusal check(const CheckInput& input, const Rulebook& rules);
    /// True only if check() would pass it and remember nothing. Being inline, it costs an order only the checks that
    /// can apply.
    [[nodiscard]] bool surely_passes(const CheckInput& input) const {
        return is_stateless_ && ledger.breach() == nullptr && !check_restricted_list(input, limits_) &&
               !check_borrow_list(input, limits_) && !check_adv(input, limits_) && !check_fat_finger(input, limits_) &&
               !check_market_impact(input, limits_) && !check_order_type(input, limits_) &&
               !check_max_shares(input, limits_) && !check_max_notional(input, limits_);
    }

    void note_accepted(const NewOrder& order, Nanos now) {
        if (limits_.duplicate_window != 0) remember(order, now);
    }

private:
    struct History;

    void remember(const NewOrder& order, Nanos now);

    std::unique_ptr<History> history_;
    bool is_stateless_ = true;  ///< No kill switch, rate limit or duplicate control.
    RiskLimits limits_;
};

}  // namespace venuesim

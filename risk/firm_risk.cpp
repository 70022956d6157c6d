#include "risk/firm_risk.hpp"

#include "risk/checks/duplicate.hpp"
#include "risk/checks/gross_exposure.hpp"
#include "risk/checks/rate.hpp"

namespace venuesim {

struct FirmRisk::History {
    RateCheck rates;
    DuplicateCheck duplicates;
};

FirmRisk::FirmRisk() = default;
FirmRisk::FirmRisk(FirmRisk&&) noexcept = default;
FirmRisk& FirmRisk::operator=(FirmRisk&&) noexcept = default;
FirmRisk::~FirmRisk() = default;

void FirmRisk::set_limits(RiskLimits limits) {
    limits_ = std::move(limits);
    is_stateless_ = !limits_.killed && limits_.port_rate == unlimited && limits_.symbol_rate == unlimited &&
                    limits_.duplicate_window == 0;
    if (history_ == nullptr) history_ = std::make_unique<History>();
}

Refusal FirmRisk::check(const CheckInput& input, const Rulebook& rules) {
    if (limits_.killed) return {Reason::killed, {Cause::killed}};
    if (const Refusal refusal = check_restricted_list(input, limits_)) return refusal;
    if (const Refusal refusal = check_borrow_list(input, limits_)) return refusal;
    if (const Refusal refusal = check_adv(input, limits_)) return refusal;
    if (const Refusal refusal = check_fat_finger(input, limits_)) return refusal;
    if (const Refusal refusal = history_->rates.check(input, limits_, rules.rate_window)) return refusal;
    if (const Refusal refusal = check_gross_exposure(ledger)) return refusal;
    if (const Refusal refusal = check_market_impact(input, limits_)) return refusal;
    if (const Refusal refusal = history_->duplicates.check(input, limits_)) return refusal;
    if (const Refusal refusal = check_order_type(input, limits_)) return refusal;
    if (const Refusal refusal = check_max_shares(input, limits_)) return refusal;
    return check_max_notional(input, limits_);
}

void FirmRisk::remember(const NewOrder& order, Nanos now) { history_->duplicates.remember(order, now); }

}  // namespace venuesim

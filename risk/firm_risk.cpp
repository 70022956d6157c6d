#include "risk/firm_risk.hpp"

#include "risk/checks/duplicate.hpp"
#include "risk/checks/gross_exposure.hpp"
#include "risk/checks/rate.hpp"

namespace venuesim {

struct RiskAccount::History {
    RateCheck rates;
    DuplicateCheck duplicates;
};

RiskAccount::RiskAccount() = default;
RiskAccount::RiskAccount(RiskAccount&&) noexcept = default;
RiskAccount& RiskAccount::operator=(RiskAccount&&) noexcept = default;
RiskAccount::~RiskAccount() = default;

void RiskAccount::set_limits(RiskLimits limits) {
    limits_ = std::move(limits);
    is_stateless_ = !limits_.killed && limits_.port_rate == unlimited && limits_.symbol_rate == unlimited &&
                    limits_.duplicate_window == 0;
    if (history_ == nullptr) history_ = std::make_unique<History>();
}

Refusal RiskAccount::check(const Subject& subject, const Rulebook& rules) {
    if (limits_.killed) return {Reason::killed, {Cause::killed}};
    if (const Refusal refusal = check_restricted_list(subject, limits_)) return refusal;
    if (const Refusal refusal = check_borrow_list(subject, limits_)) return refusal;
    if (const Refusal refusal = check_adv(subject, limits_)) return refusal;
    if (const Refusal refusal = check_fat_finger(subject, limits_)) return refusal;
    if (const Refusal refusal = history_->rates.check(subject, limits_, rules.rate_window)) return refusal;
    if (const Refusal refusal = check_gross_exposure(ledger)) return refusal;
    if (const Refusal refusal = check_market_impact(subject, limits_)) return refusal;
    if (const Refusal refusal = history_->duplicates.check(subject, limits_)) return refusal;
    if (const Refusal refusal = check_order_type(subject, limits_)) return refusal;
    if (const Refusal refusal = check_max_shares(subject, limits_)) return refusal;
    return check_max_notional(subject, limits_);
}

void RiskAccount::remember(const NewOrder& order, Nanos now) { history_->duplicates.remember(order, now); }

}  // namespace venuesim

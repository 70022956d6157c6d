#include "risk/firm_risk.hpp"

#include <utility>

namespace venuesim {

void FirmRisk::set_limits(RiskLimits limits) {
    limits_ = std::move(limits);
    if (checks_ == nullptr) checks_ = std::make_unique<RiskChecks>();
    on_ = std::apply(
        [&]<class... Checks>(const Checks&...) { return ((Checks::is_on(limits_) ? check_set<Checks> : 0) | ...); },
        *checks_);
}

}  // namespace venuesim

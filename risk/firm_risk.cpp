#include "risk/firm_risk.hpp"

#include <utility>

#include "orders/base/archive.hpp"

namespace venuesim {

void FirmRisk::set_limits(RiskLimits limits) {
    limits_ = std::move(limits);
    if (checks_ == nullptr) checks_ = std::make_unique<RiskChecks>();
    on_ = std::apply(
        [&]<class... Checks>(const Checks&...) { return ((Checks::is_on(limits_) ? check_set<Checks> : 0) | ...); },
        *checks_);
}

void FirmRisk::start_day() {
    ledger.start_day();
    if (checks_ != nullptr) checks_ = std::make_unique<RiskChecks>();
}

void FirmRisk::archive(Archive& archive) {
    archive.section([&] {
        bool has_checks = checks_ != nullptr;
        archive(ledger, has_checks);
        if (!has_checks) return;
        if (checks_ == nullptr) checks_ = std::make_unique<RiskChecks>();
        archive(std::get<PortRateCheck>(*checks_), std::get<SymbolRateCheck>(*checks_),
                std::get<DuplicateCheck>(*checks_));
    });
}

}  // namespace venuesim

#include "risk/firm_risk.hpp"

#include <algorithm>
#include <utility>

#include "orders/base/archive.hpp"

namespace venuesim {

void FirmRisk::set_limits(RiskLimits limits) {
    // What was counted in one window says nothing of another.
    if (!limits.is_monitored() || limits.monitor_window != limits_.monitor_window) monitor.reset();
    if (limits.is_monitored() && monitor == nullptr) monitor = std::make_unique<RiskMonitor>();
    limits_ = std::move(limits);
    if (checks_ == nullptr) checks_ = std::make_unique<RiskChecks>();
    on_ = std::apply(
        [&]<class... Checks>(const Checks&...) { return ((Checks::is_on(limits_) ? check_set<Checks> : 0) | ...); },
        *checks_);
}

void FirmRisk::lock_out(std::optional<SymbolId> root, Lockout lockout) {
    RiskLimits limits = limits_;
    if (root) limits.locked_roots.try_emplace(*root, lockout);
    if (!root && !limits.locked) limits.locked = lockout;
    set_limits(std::move(limits));
}

void FirmRisk::unlock(std::optional<SymbolId> root) {
    if (monitor != nullptr) monitor->reset(root);
    if (!LockoutCheck::is_on(limits_)) return;
    RiskLimits limits = limits_;
    std::erase_if(limits.locked_roots, [&](const auto& entry) { return entry.first == root.value_or(entry.first); });
    if (!root) limits.locked.reset();
    set_limits(std::move(limits));
}

void FirmRisk::start_day() {
    unlock(std::nullopt);
    if (monitor != nullptr) monitor->start_day();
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
                std::get<DuplicateCheck>(*checks_), limits_.locked, limits_.locked_roots);
        if (monitor != nullptr) archive(*monitor);
        if (!archive.is_loading()) return;
        const auto is_known = [](const Lockout& lockout) { return lockout.passed.value_or(0) < monitor_words.size(); };
        Archive::require(
            is_known(limits_.locked.value_or(Lockout{})) &&
                std::ranges::all_of(limits_.locked_roots, [&](const auto& each) { return is_known(each.second); }),
            "a lockout is for no limit");
        set_limits(limits_);
    });
}

}  // namespace venuesim

// Everything that the risk layer keeps for one firm.
#pragma once

#include <algorithm>
#include <memory>

#include "risk/checks/subject.hpp"
#include "risk/ledger.hpp"

namespace venuesim {

class RiskAccount {
public:
    RiskAccount();
    RiskAccount(RiskAccount&&) noexcept;
    RiskAccount& operator=(RiskAccount&&) noexcept;
    ~RiskAccount();

    Ledger ledger;

    [[nodiscard]] const RiskLimits& limits() const { return limits_; }
    void set_limits(RiskLimits limits);

    /// False for a firm with no settings, whose orders need not be checked at all.
    [[nodiscard]] bool has_settings() const { return history_ != nullptr; }
    /// Runs the checks in the order of the risk reasons, and gives the first failure.
    Refusal check(const Subject& subject, const Rulebook& rules);

    void note_accepted(const NewOrder& order, Nanos now) {
        if (limits_.duplicate_window != 0) remember(order, now);
    }

private:
    struct History;

    void remember(const NewOrder& order, Nanos now);

    std::unique_ptr<History> history_;
    RiskLimits limits_;
};

}  // namespace venuesim

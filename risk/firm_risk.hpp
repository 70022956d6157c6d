// Everything that the risk layer keeps for one firm.
#pragma once

#include <memory>
#include <tuple>

#include <boost/mp11/algorithm.hpp>

#include "risk/checks/adv.hpp"
#include "risk/checks/borrow_list.hpp"
#include "risk/checks/duplicate.hpp"
#include "risk/checks/fat_finger.hpp"
#include "risk/checks/gross_exposure.hpp"
#include "risk/checks/kill_switch.hpp"
#include "risk/checks/lockout.hpp"
#include "risk/checks/market_impact.hpp"
#include "risk/checks/max_notional.hpp"
#include "risk/checks/max_shares.hpp"
#include "risk/checks/order_type.hpp"
#include "risk/checks/rate.hpp"
#include "risk/checks/restricted_list.hpp"
#include "risk/monitor.hpp"

namespace venuesim {

/// Every check, in the order in which they run. Each has `is_on(limits)` and `check(input, limits)`.
using RiskChecks = std::tuple<KillSwitchCheck, LockoutCheck, RestrictedListCheck, BorrowListCheck, AdvCheck,
                              FatFingerCheck, PortRateCheck, SymbolRateCheck, GrossExposureCheck, MarketImpactCheck,
                              DuplicateCheck, OrderTypeCheck, MaxSharesCheck, MaxNotionalCheck>;

/// A set of those, as a bit for each.
using CheckSet = std::uint32_t;

template <class... Checks>
inline constexpr CheckSet check_set = ((CheckSet{1} << boost::mp11::mp_find<RiskChecks, Checks>::value) | ...);

class FirmRisk {
public:
    Ledger ledger;
    std::unique_ptr<RiskMonitor> monitor;  ///< Null unless the firm has one of its limits.

    [[nodiscard]] const RiskLimits& limits() const { return limits_; }
    void set_limits(RiskLimits limits);
    /// Of one root, or of the whole firm. A lockout that is in force keeps its reason.
    void lock_out(std::optional<SymbolId> root, Lockout lockout);
    /// Without a root, it ends every lockout.
    void unlock(std::optional<SymbolId> root);
    /// Forgets what the firm has sent and executed. The ledger must then be checked.
    void start_day();

    /// Empty for a firm with no settings, whose orders need not be checked at all.
    [[nodiscard]] CheckSet checks_on() const { return on_; }

    /// Runs the checks that are on, and gives the first failure. It is inline so that the fast path, which knows
    /// much of `input` beforehand, pays only for what is left of each.
    Refusal check(const CheckInput& input) { return check_from<0>(input, on_); }

    /// `trigger_terms` are as in CheckInput.
    void note_accepted(const NewOrder& order, std::int64_t trigger_terms, Nanos now) {
        if ((on_ & check_set<DuplicateCheck>) != 0)
            std::get<DuplicateCheck>(*checks_).note_accepted(order, trigger_terms, now);
    }

    /// The ledger, and what the checks remember. To load, the limits must be set and the orders booked.
    void archive(Archive& archive);

private:
    template <std::size_t position>
    Refusal check_from(const CheckInput& input, CheckSet on) {
        if constexpr (position == std::tuple_size_v<RiskChecks>) {
            return {};
        } else {
            if (likely((on >> position & 1U) != 0)) {
                if (const Refusal refusal = std::get<position>(*checks_).check(input, limits_)) return refusal;
            }
            return check_from<position + 1>(input, on);
        }
    }

    CheckSet on_ = 0;
    std::unique_ptr<RiskChecks> checks_;  ///< Null until the firm has settings.
    RiskLimits limits_;
};

}  // namespace venuesim

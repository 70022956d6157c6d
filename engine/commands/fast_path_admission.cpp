#include "engine/commands/fast_path_admission.hpp"

#include <algorithm>

#include "orders/auctions/hours.hpp"

namespace venuesim {
namespace {

/// A rulebook's tables can name any feature, even these.
bool may_refuse_plain_orders(const Rulebook& rules) {
    const auto is_admitted = [](Features features) { return features.among(admitted_order_features).any(); };
    const auto is_among_them = [&](const Conflict& conflict) {
        return is_admitted({conflict.feature}) && is_admitted(conflict.others);
    };
    const auto has_conflict = [&](const Conflicts& table) { return std::ranges::any_of(table, is_among_them); };
    return has_conflict(rules.conflicts) || has_conflict(rules.passive_peg_conflicts) ||
           has_conflict(rules.working_market_conflicts) || std::ranges::any_of(rules.barred, is_admitted) ||
           std::ranges::any_of(rules.protocols.refused.values, is_admitted) ||
           std::ranges::any_of(rules.protocols.refused_before_upgrade.values, is_admitted);
}

}  // namespace

unsigned admitted_tifs(const Core& core) {
    if (!core.has_fast_paths || core.session == Session::closed || !core.imposed.is_within(admitted_for_makers) ||
        may_refuse_plain_orders(core.rules))
        return 0;
    if (core.session == Session::pre_market && holds_early_orders(core.rules, core.now)) return 0;
    const unsigned any_hour = 1U << index(TimeInForce::ext) | 1U << index(TimeInForce::ioc);
    return core.session == Session::market ? any_hour | 1U << index(TimeInForce::day) : any_hour;
}

}  // namespace venuesim

#include "orders/decisions/replace_priority.hpp"

#include <algorithm>
#include <array>

#include "orders/features/catalogue.hpp"
#include "orders/features/feature.hpp"

namespace venuesim {

std::string_view describe(Term term) {
    constexpr std::array<std::string_view, 7> names{
        "price", "order type", "time in force", "attribute", "short sale marking", "Max Floor", "stop price"};
    return names[index(term)];
}

// Cboe 5.32(e): a smaller size, a new Max Floor and a new stop price keep priority, alone or together.
// Anything else loses it, and so does a replace that changes nothing.
PriorityRuling rule_on_priority(const Order& order, const SelfScope& scope, const NewOrder& wanted, Amendment how,
                                const Rulebook& rules) {
    if (rules.replace_priority == ReplacePriority::never) return {false, {Cause::lost_always}};
    // Modify is an exception to a rule of the protocol, and so is none where that rule does not hold.
    const bool modify = how == Amendment::ouch_modify && loses_place_by_protocol(order, false, rules);
    if (loses_place_by_protocol(order, modify, rules)) return {false, {Cause::lost_by_ouch}};

    PriorityRuling ruling{false, {Cause::lost_by_no_change}};
    if (how == Amendment::bulk && rules.unchanged_bulk_keeps) ruling = {true, {Cause::kept_unchanged}};
    // The explanation names the first term that costs priority, or else the last that has changed.
    std::optional<Term> costly;
    std::optional<Term> free;
    const auto note = [&](const TermChange& change) {
        if (change.keeps_priority) {
            free = std::max(free.value_or(change.term), change.term);
        } else {
            costly = std::min(costly.value_or(change.term), change.term);
        }
    };
    if (order.extra != nullptr || wanted.attributes || order.stp != SelfTrade::allow || order.has_scope) {
        Attributes rest = attributes_of(wanted);
        for_each_hook(acting_on(order, profile_of(wanted).acting), &Hooks::amends, [&](auto amends) {
            if (const auto change = amends(order, rest, rules)) note(*change);
        });
        Attributes present = order.attributes();
        present.stp = order.stp;
        present.self = scope;
        if (rest != present) note({Term::attribute});
    }
    if (wanted.price != order.limit) note({Term::price});
    if (wanted.type != order.type) note({Term::type});
    if (wanted.tif != order.tif) note({Term::time_in_force});
    if (wanted.marking != order.marking)
        note({Term::marking, modify || rules.replace_priority == ReplacePriority::size_marking});

    if (costly) return {false, {Cause::lost_by_term, {fact(*costly)}}};
    if (free) ruling = {true, {Cause::kept_by_term, {fact(*free)}}};
    if (wanted.qty > order.open) return {false, {Cause::lost_by_size, {order.open}}};
    if (wanted.qty < order.open) return {true, {Cause::kept_by_size_cut, {order.open}}};
    return ruling;
}

}  // namespace venuesim

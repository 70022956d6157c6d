#include "orders/decisions/replace_priority.hpp"

#include <array>

namespace venuesim {
namespace {

bool is_exempt(Term term, const Order& order, bool modify, const Rulebook& rules) {
    const bool floor_and_stop = rules.replace_priority == ReplacePriority::size_floor_stop;
    switch (term) {
        case Term::marking: return modify || rules.replace_priority == ReplacePriority::size_marking;
        case Term::max_floor: return floor_and_stop && order.attributes().show > 0;
        case Term::stop_price: return floor_and_stop && order.state().waiting == Waiting::for_trigger;
        default: return false;
    }
}

}  // namespace

std::string_view describe(Term term) {
    constexpr std::array<std::string_view, 7> names{
        "price", "order type", "time in force", "attribute", "short sale marking", "Max Floor", "stop price"};
    return names[index(term)];
}

// Cboe 5.32(e): a smaller size, a new Max Floor and a new stop price keep priority, alone or together.
// Anything else loses it, and so does a replace that changes nothing.
PriorityRuling rule_on_priority(const Order& order, const NewOrder& wanted, Amendment how, const Rulebook& rules) {
    const bool modify = how == Amendment::ouch_modify;
    if (loses_place_by_protocol(order, modify, rules)) return {false, {Cause::lost_by_ouch}};

    const Attributes& before = order.attributes();
    const Attributes& after = attributes_of(wanted);
    Attributes the_rest = after;
    the_rest.stp = before.stp;
    the_rest.show = before.show;
    the_rest.stop = before.stop;
    const std::array changed{wanted.price != order.limit,
                             wanted.type != order.type,
                             wanted.tif != order.tif,
                             the_rest != before || after.stp != order.stp || exists(after.stop) != exists(before.stop),
                             wanted.marking != order.marking,
                             after.show != before.show,
                             after.stop != before.stop};

    PriorityRuling ruling{false, {Cause::lost_by_no_change}};
    if (how == Amendment::bulk && rules.unchanged_bulk_keeps) ruling = {true, {Cause::kept_unchanged}};
    for (std::size_t position = 0; position < changed.size(); ++position) {
        if (!changed[position]) continue;
        const auto term = static_cast<Term>(position);
        if (!is_exempt(term, order, modify, rules)) return {false, {Cause::lost_by_term, {fact(term)}}};
        ruling = {true, {Cause::kept_by_term, {fact(term)}}};
    }
    if (wanted.qty > order.open) return {false, {Cause::lost_by_size, {order.open}}};
    if (wanted.qty < order.open) return {true, {Cause::kept_by_size_cut, {order.open}}};
    return ruling;
}

}  // namespace venuesim

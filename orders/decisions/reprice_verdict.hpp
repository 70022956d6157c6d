// Should a resting or held order stay as it is, now that the market has moved?
#pragma once

#include "orders/features/hooks.hpp"

namespace venuesim {

/// What has set an order in motion.
struct Motive {
    enum class Kind : std::uint8_t { price, reroute, reopening, returned };

    Kind kind = Kind::price;
    Why why{};
};

struct Verdict {
    enum class Action : std::uint8_t {
        stay,
        move,
        cancel,
        rank_where_shown,  ///< It gives up its hidden price, and keeps its displayed one.
        move_reserve,      ///< Its displayed shares stay.
    };

    Action action = Action::stay;
    Motive motive{};   ///< For `move`.
    Refusal ending{};  ///< For `cancel`.
};

/// `rank` and `shown` say where the order rests.
Verdict reprice_verdict(const Order& order, Price rank, Price shown, const Context& now);

/// True of a plain OUCH or FLITE order, which the venue prices on entry and never again.
inline bool is_priced_once(const Order& order, const Rulebook& rules) {
    return rules.by_protocol(rules.protocols.reprice_once, order.via) && !order.is(Trait::managed);
}

/// The number of updates by the venue at which the order is cancelled.
inline std::int64_t update_cap(const Order& order, const Rulebook& rules) {
    return order.is(Trait::follows_own_side) ? rules.max_peg_updates : rules.max_updates;
}

/// All that can change a tracked order's verdict, but for a band that moves through it.
Sensitivity sensitivity_of(const Order& order, const Context& now);

}  // namespace venuesim

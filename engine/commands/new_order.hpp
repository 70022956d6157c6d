// The front of the pipeline: validate, check risk and price protection, and accept.
#pragma once

#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"
#include "orders/decisions/validation.hpp"

namespace venuesim {

Refusal check_validity(Core& core, const Instrument& instrument, const NewOrder& order, const Profile& profile,
                       const Refusal& id_fault = {});

inline bool ignores_minimum(const NewOrder& order, const Rulebook& rules) {
    return unlikely(rules.minimum_style == MinimumStyle::ioc_only) && attributes_of(order).min > 0 &&
           order.tif != TimeInForce::ioc && rules.offers(Feature::minimum);
}

inline NewOrder without_minimum(NewOrder order) {
    Attributes rest = attributes_of(order);
    rest.min = 0;
    rest.min_each = false;
    order.attributes = rest == no_attributes ? std::nullopt : std::optional(rest);
    return order;
}

/// The firm's own settings.
Refusal check_risk(Core& core, Instrument& instrument, const NewOrder& order, bool is_replace);

/// The venue's price protection, then whether the order can be priced at all.
Refusal check_against_market(Core& core, Instrument& instrument, const NewOrder& order, const Profile& profile);

/// Gives an order that is off the book its terms, attributes included.
void take_terms(Core& core, Instrument& instrument, LiveOrder& order, const NewOrder& terms, const Profile& profile);

inline Refusal check_id(Core& core, OrderId id) {
    core.has_traded_or_quoted = true;
    return core.ids.is_plainly_new(id) ? Refusal{} : core.ids.check(id, core.orders.find(id) != nullptr);
}

/// Acknowledges an order that has passed every check, and works it.
void accept(Core& core, Instrument& instrument, const NewOrder& request, const Profile& profile, const Why& note = {});

/// Takes a new order through every stage.
void enter(Core& core, const NewOrder& request);

inline void refuse_entry(Core& core, const NewOrder& request, const Refusal& refusal) {
    core.ids.spend(request.id);
    reject(core, request, refusal);
}

}  // namespace venuesim

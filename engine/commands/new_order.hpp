// The front of the pipeline: validate, check risk and price protection, and accept.
#pragma once

#include <algorithm>
#include <utility>

#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"
#include "orders/decisions/validation.hpp"

namespace venuesim {

Refusal check_validity(Core& core, const Instrument& instrument, const NewOrder& order, bool id_is_used,
                       bool in_bulk = false);

inline Refusal check_risk(Core& core, const Instrument& instrument, const NewOrder& order, Price far_quote,
                          bool is_replace) {
    FirmRisk& risk = core.firm(order.firm).risk;
    if (!risk.has_settings()) return {};
    const Price band = band_in_force(instrument, order.side);
    return risk.check({order, instrument.listing, core.now, far_quote, band, instrument.session, is_replace},
                      core.rules);
}

/// The venue's price protection, then whether the order can be priced at all.
Refusal check_against_market(Core& core, Instrument& instrument, const NewOrder& order);

/// Gives an order that is off the book its terms, attributes included.
void take_terms(Core& core, Instrument& instrument, LiveOrder& order, const NewOrder& terms);

/// Marks the id as used, and says whether it was already.
inline bool use_id(Core& core, OrderId id) {
    core.has_traded_or_quoted = true;
    return std::exchange(core.highest_id, std::max(core.highest_id, id)) >= id;
}

/// Acknowledges an order that has passed every check, and works it.
void accept(Core& core, Instrument& instrument, const NewOrder& request);

/// Takes a new order through every stage.
void enter(Core& core, const NewOrder& request);

}  // namespace venuesim

// The front of the pipeline: validate, check risk and price protection, and accept.
#pragma once

#include <algorithm>
#include <utility>

#include "engine/market_state.hpp"
#include "engine/resting.hpp"
#include "engine/settling.hpp"
#include "orders/validation.hpp"

namespace venuesim {

Refusal check_validity(Core& core, const Instrument& instrument, const NewOrder& order, bool id_is_used,
                       bool in_bulk = false);

inline Refusal check_risk(Core& core, const Instrument& instrument, const NewOrder& order, Price far_quote,
                          bool is_replace) {
    RiskAccount& risk = core.firm(order.firm).risk;
    if (!risk.has_settings()) return {};
    const Price band = band_in_force(core, instrument, order.side);
    return risk.check({order, instrument.listing, core.now, far_quote, band, core.session, is_replace}, core.rules);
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

/// Most orders are displayed limit orders that reach nothing. For them each stage of the pipeline has
/// nothing to do but the risk checks, so they go straight to the book.
inline bool simply_rests(const Core& core, const Instrument& instrument, const NewOrder& order) {
    const bool in_hours = order.tif == TimeInForce::day
                              ? core.session == Session::market
                              : order.tif == TimeInForce::ext && core.session != Session::closed;
    return in_hours && is_plain_and_sound(order, core.rules, instrument.listing) &&
           is_clear(instrument, order.side, order.price);
}

void enter_in_full(Core& core, Instrument& instrument, const NewOrder& request, bool id_is_used);

inline void apply(Core& core, const NewOrder& request) {
    core.symbol_names.require(index(request.symbol));
    core.firm_names.require(index(request.firm));
    Instrument& instrument = core.instrument(request.symbol);
    const bool id_is_used = use_id(core, request.id);
    if (id_is_used || !simply_rests(core, instrument, request)) [[unlikely]] {
        return enter_in_full(core, instrument, request, id_is_used);
    }

    if (RiskAccount& risk = core.firm(request.firm).risk; risk.has_settings()) {
        if (const Refusal refusal = check_risk(core, instrument, request, no_price, false)) {
            return reject(core, request, refusal);
        }
        risk.note_accepted(request, core.now);
    }
    LiveOrder& order = create_order(core, request);
    order.sequence = ++core.sequence;

    emit(core, EventKind::accepted, order, order.open, order.limit).other = index(order.firm);
    post_plain(core, instrument, order);
    settle(core, instrument);
}

}  // namespace venuesim

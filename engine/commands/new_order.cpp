#include "engine/commands/new_order.hpp"

#include "engine/matching/execute.hpp"
#include "engine/settling/settle.hpp"
#include "engine/state/waitlists.hpp"
#include "orders/decisions/pricing.hpp"
#include "orders/features/price_protection.hpp"

namespace venuesim {

Refusal check_validity(Core& core, const Instrument& instrument, const NewOrder& order, const Refusal& id_fault,
                       bool in_bulk) {
    const Arrival arrival{core.now, core.firm(order.firm).role, instrument.halted, id_fault, in_bulk};
    if (const Refusal refusal = validate(order, core.rules, instrument.listing, arrival)) return refusal;
    if (core.breaker_why.cause == Cause::breaker_closes) return {Reason::closed, core.breaker_why};
    return check_admission(core, instrument, order);
}

Refusal check_risk(Core& core, Instrument& instrument, const NewOrder& order, bool is_replace) {
    FirmRisk& risk = core.firm(order.firm).risk;
    if (risk.checks_on() == 0) return {};
    const Price far_quote = current_view(core, instrument).market.nbbo[opposite(order.side)];
    return risk.check({order, instrument.listing, core.rules, risk.ledger, instrument.multiplier, core.now, far_quote,
                       band_in_force(instrument, order.side), instrument.session, is_replace});
}

Refusal check_against_market(Core& core, Instrument& instrument, const NewOrder& order) {
    const bool needs_trial = can_lack_price(order, core.rules);
    if (!needs_trial && is_always_exempt(order)) return {};

    // The reference for Market Maker Pegs is worked out only while there is one.
    const int maker_pegs = order.type == OrderType::market_maker_peg ? 1 : 0;
    instrument.market_maker_pegs += maker_pegs;
    const Context now = current_view(core, instrument);
    instrument.market_maker_pegs -= maker_pegs;

    if (!instrument.halted) {
        if (const Refusal refusal = check_price_protection(order, now)) return refusal;
    }
    if (!needs_trial) return {};
    OrderState state{.attributes = attributes_of(order)};
    Order trial{.extra = Extra(state), .side = order.side, .via = order.via};
    copy_terms(trial, order);
    classify(trial, core.firm(order.firm).role, core.rules);
    return check_pricing(trial, now);
}

void take_terms(Core& core, Instrument& instrument, LiveOrder& order, const NewOrder& terms) {
    if (order.extra != nullptr && order.type == OrderType::market_maker_peg) --instrument.market_maker_pegs;
    if (terms.type == OrderType::market_maker_peg) ++instrument.market_maker_pegs;
    copy_terms(order, terms);
    if (order.extra != nullptr || !are_plain(attributes_of(terms)) || terms.type != OrderType::limit) {
        Tracking& tracking = track(core, instrument, order);
        set_attributes(order, attributes_of(terms));
        tracking.sweeping = tracking.attributes.iso;
        set_timer(core, order);
    }
    classify(order, core.firm(order.firm).role, core.rules);
}

void accept(Core& core, Instrument& instrument, const NewOrder& request) {
    core.ids.accept(request.id);
    core.firm(request.firm).risk.note_accepted(request, core.now);
    LiveOrder& order = create_order(core, core.firm(request.firm), request, 0);
    take_terms(core, instrument, order, request);
    emit(core, EventKind::accepted, order, order.open, order.limit).other = index(order.firm);
    work(core, instrument, order);
}

void enter(Core& core, const NewOrder& request) {
    core.symbol_names.require(index(request.symbol));
    core.firm_names.require(index(request.firm));
    Instrument& instrument = core.instrument(request.symbol);
    Refusal refusal = check_validity(core, instrument, request, check_id(core, request.id));
    if (!refusal) refusal = check_risk(core, instrument, request, false);
    if (!refusal) refusal = check_against_market(core, instrument, request);
    if (refusal) return refuse_entry(core, request, refusal);
    accept(core, instrument, request);
    settle(core, instrument);
}

}  // namespace venuesim

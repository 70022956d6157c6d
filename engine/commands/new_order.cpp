#include "engine/commands/new_order.hpp"

#include "engine/commands/entry_checks.hpp"
#include "engine/matching/execute.hpp"
#include "engine/matching/maker_quotes.hpp"
#include "engine/settling/settle.hpp"
#include "engine/state/waitlists.hpp"
#include "orders/decisions/limit_protection.hpp"
#include "orders/decisions/pricing.hpp"
#include "orders/rulebook/calendar.hpp"

namespace venuesim {
namespace {

/// Prices an order that does not exist yet.
[[gnu::noinline]] Refusal check_trial_price(Core& core, Instrument& instrument, const NewOrder& order,
                                            const Profile& profile) {
    OrderState state{.attributes = attributes_of(order)};
    Order trial{.extra = Extra(state), .side = order.side, .via = order.via};
    copy_terms(trial, order);
    classify(trial, profile, core.firm(order.firm).role, core.rules);

    // The reference for derived quotes is worked out only while there is one.
    const int derived = trial.is(Trait::derived_quote) ? 1 : 0;
    instrument.derived_quotes += derived;
    const Context now = context_of(core, instrument);
    instrument.derived_quotes -= derived;
    return check_pricing(trial, now);
}

[[gnu::noinline]] Refusal check_lock_on_entry(Core& core, Instrument& instrument, const NewOrder& order,
                                              const Profile& profile) {
    OrderState state{.attributes = attributes_of(order)};
    Order trial{.extra = Extra(state), .side = order.side, .via = order.via};
    copy_terms(trial, order);
    classify(trial, profile, core.firm(order.firm).role, core.rules);
    if (trial.hidden || !exists(order.price) || never_rests(trial, core.rules)) return {};
    return check_lock(core, instrument, order, trial.routable, current_view(core, instrument));
}

/// For a symbol that is not halted. An order that `waits` does so for a later session.
Refusal check_protections(Core& core, Instrument& instrument, const NewOrder& order, const Profile& profile,
                          bool waits) {
    const Rulebook& rules = core.rules;
    const bool is_market = profile.features.has(Feature::market_order);
    if (waits && (rules.lop_awaits_session || (is_market && rules.market_orders == MarketOrders::resting))) return {};
    const MarketView& market = current_view(core, instrument);
    const bool is_worked_now = !waits && !is_for_auction(order.tif) && !profile.traits.has(Trait::waits_for_trigger);
    if (is_market && is_worked_now) {
        if (const Refusal refusal = check_market_order(core, instrument, order.side, market)) return refusal;
    }
    const bool may_fail_as_quote =
        rules.quote_check && !is_market && through(order.side, order.price, market.nbbo[opposite(order.side)]);
    const ProtectionCase which{waits || instrument.session == Session::pre_market, instrument.listing.has_wide_lop,
                               may_fail_as_quote && is_quote(core, order)};
    if (const Refusal refusal = check_price_protection(order, profile.traits, market, rules, which)) return refusal;
    const bool may_be_refused = unlikely(rules.lock_rejects) && attributes_of(order).on_lock == OnLock::cancel &&
                                (rules.any_order_cancels_on_lock || order.type == OrderType::post_only);
    return may_be_refused && is_worked_now ? check_lock_on_entry(core, instrument, order, profile) : Refusal{};
}

bool has_series_expired(const Core& core, const Instrument& instrument) {
    const Date last = instrument.last_date;
    return last != 0 &&
           (core.date > last || (core.date == last && core.now >= market_close_on(core.standing_rules, last)));
}

}  // namespace

Refusal check_validity(Core& core, const Instrument& instrument, const NewOrder& order, const Profile& profile,
                       const Refusal& id_fault) {
    const Arrival arrival{core.rules,        instrument.listing, core.now, core.firm(order.firm).role,
                          instrument.halted, id_fault,           core.date};
    if (const Refusal refusal = validate(order, profile, arrival)) return refusal;
    if (core.is_closed_by_breaker()) return {Reason::closed, *core.breaker_why};
    if (unlikely(instrument.kind == Instrument::Kind::series) && has_series_expired(core, instrument))
        return {Reason::closed, {Cause::series_closed, {instrument.last_date}}};
    if (unlikely(lasts_overnight(order.tif)) && has_series_expired(core, instrument))
        return {Reason::closed, {Cause::series_has_expired, {instrument.last_date}}};
    if (instrument.halted && !is_listed_here(instrument.listing, core.rules))
        return {Reason::halted, {Cause::halted_elsewhere}};
    return check_admission(core, instrument, order);
}

Refusal check_risk(Core& core, Instrument& instrument, const NewOrder& order, bool is_replace) {
    FirmRisk& risk = core.firm(order.firm).risk;
    if (risk.checks_on() == 0) return {};
    const Price far_quote = current_view(core, instrument).nbbo[opposite(order.side)];
    return risk.check({order, instrument.listing, core.rules, risk.ledger, instrument.multiplier, core.now, far_quote,
                       band_in_force(instrument, order.side), instrument.session, is_replace, trigger_terms_of(order),
                       instrument.last_sale, &instrument.family.members.front()});
}

Refusal check_against_market(Core& core, Instrument& instrument, const NewOrder& order, const Profile& profile) {
    if (unlikely(instrument.most_worth != nullptr)) {
        if (const Refusal refusal = check_value(instrument, order.side, order.price)) return refusal;
    }
    const bool waits = awaits_session(core, instrument, order.tif, is_market_order(order));
    if (!instrument.halted) {
        if (const Refusal refusal = check_protections(core, instrument, order, profile, waits)) return refusal;
    }
    return !waits && can_lack_price(order, profile, core.rules) ? check_trial_price(core, instrument, order, profile)
                                                                : Refusal{};
}

void take_terms(Core& core, Instrument& instrument, LiveOrder& order, const NewOrder& terms, const Profile& profile) {
    if (order.is(Trait::derived_quote)) --instrument.derived_quotes;
    copy_terms(order, terms);
    set_scope(core, order, attributes_of(terms).self);
    if (order.extra != nullptr || !are_plain(attributes_of(terms)) || terms.type != OrderType::limit ||
        !exists(terms.price) || (lasts_overnight(terms.tif) && instrument.last_date != 0)) {
        Tracking& tracking = track(core, instrument, order);
        tracking.attributes = attributes_of(terms);
        tracking.sweeping = tracking.attributes.iso;
    }
    classify(order, profile, core.firm(order.firm).role, core.rules);
    if (order.extra != nullptr) {
        set_timer(core, order);
        count_off_book(core, instrument, order);
    }
    if (order.is(Trait::derived_quote)) ++instrument.derived_quotes;
}

void accept(Core& core, Instrument& instrument, const NewOrder& request, const Profile& profile, const Why& note) {
    core.ids.accept(request.id);
    core.firm(request.firm).risk.note_accepted(request, trigger_terms_of(request), core.now);
    LiveOrder& order = create_order(core, core.firm(request.firm), request, 0);
    take_terms(core, instrument, order, request, profile);
    emit(core, EventKind::accepted, order, order.open, order.limit, note).other = index(order.firm);
    work(core, instrument, order);
}

namespace {

/// `note` explains the acceptance.
[[gnu::hot, gnu::flatten, gnu::noinline]] void enter_as_it_is(Core& core, const NewOrder& request, const Why& note) {
    core.symbol_names.require(index(request.symbol));
    core.firm_names.require(index(request.firm));
    if (unlikely(core.listener != nullptr)) return core.listener->hear(request, false);
    Instrument& instrument = core.instrument(request.symbol);
    const Profile profile = profile_of(request);
    if (const Refusal refusal = check_validity(core, instrument, request, profile, check_id(core, request.id)))
        return refuse_entry(core, request, refusal);
    if (const Refusal refusal = check_risk(core, instrument, request, false))
        return refuse_entry(core, request, refusal);
    if (const Refusal refusal = check_against_market(core, instrument, request, profile))
        return refuse_entry(core, request, refusal);
    accept(core, instrument, request, profile, note);
    settle(core, instrument);
}

}  // namespace

void enter(Core& core, const NewOrder& request) {
    if (likely(!ignores_minimum(request, core.rules))) return enter_as_it_is(core, request, {});
    enter_as_it_is(core, without_minimum(request), {Cause::minimum_ignored, {attributes_of(request).min}});
}

}  // namespace venuesim

#include "engine/matching/execute.hpp"

#include <utility>

#include "engine/matching/maker_quotes.hpp"
#include "engine/matching/peg_fast_path.hpp"
#include "engine/matching/post.hpp"
#include "engine/matching/route.hpp"
#include "engine/matching/trade_price.hpp"
#include "engine/matching/watch.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"
#include "engine/state/triggers.hpp"
#include "engine/state/waitlists.hpp"
#include "orders/base/invariant.hpp"
#include "orders/decisions/limit_protection.hpp"
#include "orders/decisions/pricing.hpp"

namespace venuesim {
namespace {

/// One pass of one order through the pipeline. What the order's features add to it, they add through their hooks.
class Pass {
public:
    Pass(Core& core, Instrument& instrument, LiveOrder& order, const Motive* motive)
        : core_(core), instrument_(instrument), order_(order), motive_(motive), now_(context_of(core, instrument)) {}

    void run() {
        if (lacks_market_limit() && !find_market_limit()) return;
        if (!price()) return hold_or_cancel();
        if (order_.routable && reaches(order_.side, working_.price, now_.market.live[opposite(order_.side)]))
            order_.routable = !is_quote(core_, order_);
        const Cap cap = cap_on(order_, working_.price, now_);
        if (cap.effect == Cap::Effect::ends && exists(cap.offending)) return end_at(cap);
        const Steps* steps = instrument_.halted ? nullptr : steps_of(order_, core_.rules);
        if (steps == nullptr) announce();
        if (instrument_.halted) return wait_out_halt();
        if (cap.effect == Cap::Effect::stops) {
            uncapped_ = std::exchange(working_, {cap.price, cap.refusal.why, Restraint::feature, cap.refusal.reason});
        }
        if (steps != nullptr) return work_levels(*steps);
        if (order_.tif == TimeInForce::fok && !can_fill()) return;
        sweep(core_, instrument_, taker(), now_.market, routes());
        finish();
    }

private:
    [[nodiscard]] bool lacks_market_limit() const {
        return unlikely(core_.rules.market_orders == MarketOrders::resting) && order_.is_market() &&
               !exists(order_.state().adjusted_limit);
    }

    /// Gives a market order that may rest the furthest price that it will step to. Returns false if it has ended.
    [[gnu::noinline]] bool find_market_limit() {
        OrderState& state = *order_.extra;
        const bool has_reference = exists(far_quote()) || exists(state.nbbo_at_trigger) || timer_runs();
        if (!has_reference && !instrument_.halted) {
            if (const Refusal refusal = check_no_bid(order_.side, now_.market, core_.rules)) {
                cancel(refusal);
                return false;
            }
            no_bid_ = {Cause::no_bid_rests, {now_.market.nbbo[Side::sell], core_.rules.no_bid_offer}};
        } else if (!core_.rules.drill_through || instrument_.halted) {
            return true;
        }
        state.adjusted_limit = furthest_price(order_.side, now_);
        return true;
    }

    /// Is a feature already moving the order along?
    [[nodiscard]] bool timer_runs() const {
        bool runs = false;
        for_each_hook(acting_on(order_, now_.imposed), &Hooks::timer,
                      [&](auto timer) { runs = runs || timer(order_) != forever; });
        return runs;
    }

    /// Returns false if the order has no price.
    bool price() {
        if (order_.extra == nullptr) {
            working_.price = fixed_price(order_);
        } else {
            order_.extra->anchor = no_price;
            show_market(order_, now_);
            working_ = own_price(order_, now_);
            if (!exists(working_.price)) return false;
        }
        tell_features(working_.price);
        restrain(order_, working_, now_);
        if (order_.extra == nullptr) return true;

        OrderState& state = *order_.extra;
        state.nbbo_at_trigger = no_price;
        if (state.waiting != Waiting::for_quote) state.waiting = Waiting::no;
        set_timer(core_, order_);
        return true;
    }

    /// A plain order is tracked only if a feature that the venue imposes has something to remember about it.
    void tell_features(Price own) {
        for_each_hook(acting_on(order_, now_.imposed), &Hooks::on_priced, [&](auto on_priced) {
            if (order_.extra != nullptr) return on_priced(order_, order_.extra->memory, own, now_, motive_ == nullptr);
            Memory memory;
            on_priced(order_, memory, own, now_, motive_ == nullptr);
            if (!memory.empty()) track(core_, instrument_, order_).memory = memory;
        });
    }

    [[gnu::noinline]] void hold_or_cancel() {
        const auto hook = first_hook(acting_on(order_), &Hooks::hold);
        const std::optional<Hold> hold = hook != nullptr ? hook(order_, working_, now_) : std::nullopt;
        if (!hold) return cancel({Reason::no_peg_price, working_.why});
        OrderState& state = *order_.extra;
        if (state.waiting != Waiting::for_price) {
            state.waiting = Waiting::for_price;
            state.held_until = hold->length == forever ? unlimited : core_.now + hold->length;
            emit(core_, EventKind::held, order_, order_.open, no_price, hold->why);
        }
        if (state.held_until <= core_.now) return cancel(hold->timeout);
        state.restraint = Restraint::none;
        set_timer(core_, order_);
        watch(core_, instrument_, order_, now_);
    }

    [[gnu::noinline]] void end_at(const Cap& cap) {
        if (order_.routable && !instrument_.halted) {
            Taker inside = taker();
            inside.limit = capped(order_.side, inside.limit, cap.price);
            sweep(core_, instrument_, inside, now_.market, routes());
        }
        cancel(cap.refusal, cap.offending);
    }

    /// Reports a price that is not simply the order's limit.
    void announce() {
        if (motive_ == nullptr || motive_->kind == Motive::Kind::returned) {
            if (working_.why.is_given() && !order_.is_market())
                emit(core_, EventKind::priced, order_, order_.open, working_.price, working_.why);
            return;
        }
        const Placement placement = routes() ? placed_at(order_, working_.price) : slide(order_, working_.price, now_);
        const Why why = motive_->kind == Motive::Kind::reroute
                            ? motive_->why
                            : placement.why.or_else(working_.why).or_else(motive_->why);
        emit(core_, EventKind::repriced, order_, order_.open, placement.rank, why).shown = placement.shown;
    }

    /// Shares that come back from another market can find the symbol halted.
    [[gnu::noinline]] void wait_out_halt() {
        if (never_rests(order_, core_.rules)) return cancel({Reason::halted, {Cause::refused_in_halt}});
        if (order_.is_market()) return cancel({Reason::halted, {Cause::market_refused_in_halt}});
        post_in_halt(core_, instrument_, order_, working_);
    }

    [[gnu::noinline]] bool can_fill() {
        const Quantity fillable = available(core_, instrument_, held_to_quotes(taker(), now_.market));
        if (fillable >= order_.open) return true;
        cancel({Reason::fok, {Cause::fok_short, {fillable}}});
        return false;
    }

    /// Trades and routes at the far quote, and waits there if that has not changed by then.
    [[gnu::noinline]] void work_levels(const Steps& steps) {
        const Side side = order_.side;
        for (Price quote = far_quote(); reaches(side, working_.price, quote); quote = far_quote()) {
            const Price level = level_price(order_, quote, working_.price, now_);
            const EventKind kind = motive_ != nullptr ? EventKind::repriced : EventKind::priced;
            emit(core_, kind, order_, order_.open, level, {steps.works, {quote}}).shown =
                order_.hidden ? no_price : level;
            sweep(core_, instrument_, {order_, level, level}, now_.market, order_.routable);
            if (order_.open == 0) return finish();
            if (is_immediate(order_.tif)) return cancel({Reason::ioc, {steps.ends_immediate, {quote}}});
            view_again();
            if (!order_.is_market() && level == working_.price && !is_at_band()) break;
            if (far_quote() == quote) return wait_at({level, {steps.waits, {quote}}});
        }
        if (order_.is_market()) return market_order_stalls();

        sweep(core_, instrument_, taker(), now_.market, false);
        if (order_.open > 0 && is_stopped_by_cap()) return cancel({working_.ending, working_.why});
        const bool is_marketable = reaches(side, order_.limit, far_quote());
        if (order_.open > 0 && is_at_band() && is_marketable && !is_immediate(order_.tif)) return wait_at(working_);
        order_.extra->levels_done = true;
        order_.extra->waiting = Waiting::no;
        const Cause ends = !exists(far_quote()) ? steps.has_no_quote : is_marketable ? steps.has_finished : steps.rests;
        working_.why = working_.why.or_else({ends, {far_quote()}});
        finish(working_.why);
    }

    /// A band is not the order's limit: when the band moves, it goes on.
    [[nodiscard]] bool is_at_band() const { return working_.restraint == Restraint::band; }

    void market_order_stalls() {
        if (!exists(far_quote())) return cancel({Reason::no_peg_price, {Cause::market_no_quote}});
        sweep(core_, instrument_, taker(), now_.market, false);
        if (order_.open == 0) return retire(core_, instrument_, order_);
        if (working_.restraint == Restraint::short_sale) return wait_at(working_);
        if (working_.restraint == Restraint::feature) return cancel({working_.ending, working_.why});
        cancel({Reason::luld, {Cause::band_stops, {working_.price}}});
    }

    void wait_at(const Pricing& level) {
        Tracking& tracking = track(core_, instrument_, order_);
        tracking.waiting = Waiting::for_quote;
        tracking.exhausted_quote = far_quote();
        post(core_, instrument_, order_, level, level.why);
        // A market order that waits in a crossed market moves to its own side's quote, though no quote has changed.
        if (now_.market.crossed()) instrument_.watchlist.recheck_all();
    }

    void finish(const Why& note = {}) {
        if (order_.open == 0) return retire(core_, instrument_, order_);
        if (is_stopped_by_cap()) return cancel({working_.ending, working_.why});
        if (unlikely(instrument_.short_sales_restricted) && order_.marking == Marking::short_sale) {
            view_again();  // If its own trades have uncrossed the market, Rule 201 binds it now.
            restrain(order_, working_, now_);
        }
        if (never_rests(order_, core_.rules) || lacks_market_limit()) return cancel({Reason::ioc, why_unfilled()});
        post(core_, instrument_, order_, working_, order_.is_market() ? no_bid_.or_else(working_.why) : note);
    }

    /// An order that its cap has stopped is cancelled; one that has simply run out of sellers goes on without it.
    bool is_stopped_by_cap() {
        if (!uncapped_) return false;
        view_again();
        const Taker further{order_, uncapped_->price, taking_limit(order_, *uncapped_, now_)};
        const Quantity least = least_fill(order_, order_.open, core_.rules, instrument_.listing);
        const bool may_route = steps_of(order_, core_.rules) != nullptr ? order_.routable : routes();
        if (may_route && reaches(order_.side, further.limit, now_.market.route_target(order_.side))) return true;
        const Taker here = held_to_quotes(further, now_.market);
        if (least > 0 ? available(core_, instrument_, here) >= least : first_match(core_, instrument_, here) != nullptr)
            return true;
        working_ = *std::exchange(uncapped_, std::nullopt);
        return false;
    }

    [[gnu::noinline]] Why why_unfilled() {
        const Side side = order_.side;
        view_again();
        const Price limit = taker().limit;
        const Price next_here = instrument_.book[opposite(side)].levels().best_price();
        const Price barrier = now_.market.barrier(side);
        if (reaches(side, limit, next_here) && through(side, next_here, barrier) && !order_.state().sweeping) {
            return {Cause::trade_through, {next_here, barrier}};
        }
        if (spares_makers(core_, instrument_, order_, working_.price)) {
            const Price other = other_makers_price(core_, instrument_, order_.firm, side, working_.price);
            if (exists(other)) return {Cause::maker_in_the_way, {other}};
        }
        Why why = ask_why(order_, &Hooks::why_unfilled);
        if (now_.market.protects && !order_.state().sweeping && reaches(side, limit, next_here) &&
            through(opposite(side), next_here, live_quote(instrument_, side)) &&
            through(side, live_quote(instrument_, side), limit)) {
            why = why.or_else({Cause::passed_at_nbbo, {next_here}});
        }
        if (working_.restraint == Restraint::band) return why.or_else({Cause::band_stops, {working_.price}});
        if (working_.restraint != Restraint::none) return why.or_else(working_.why);
        return why.or_else(order_.is_market() ? Why{Cause::market_rest} : Why{Cause::ioc_rest, {limit}});
    }

    /// Ends the order, with a cancel for whatever is still open.
    [[gnu::noinline]] void cancel(const Refusal& refusal, Price price = no_price) {
        cancel_whole(core_, instrument_, order_, refusal, price);
    }

    [[nodiscard]] Taker taker() const {
        Taker taker{order_, working_.price, taking_limit(order_, working_, now_)};
        if (spares_makers(core_, instrument_, order_, taker.limit)) {
            const Price other = other_makers_price(core_, instrument_, order_.firm, order_.side, taker.limit);
            taker.limit = capped(order_.side, taker.limit, other);
            taker.spares_makers = true;
        }
        return taker;
    }
    /// A market order that rests routes again at each step.
    [[nodiscard]] bool routes() const {
        const bool is_fresh = motive_ == nullptr || motive_->kind == Motive::Kind::reopening ||
                              (order_.is_market() && core_.rules.market_orders == MarketOrders::resting &&
                               motive_->kind != Motive::Kind::returned);
        return is_fresh ? order_.routable : routes_again(order_);
    }
    [[nodiscard]] Price far_quote() const { return now_.market.nbbo[opposite(order_.side)]; }
    void view_again() { now_.market = current_view(core_, instrument_); }

    Core& core_;
    Instrument& instrument_;
    LiveOrder& order_;
    const Motive* motive_;
    Context now_;
    Pricing working_;
    Why no_bid_;                       ///< Given if the lack of a bid has made it a limit order.
    std::optional<Pricing> uncapped_;  ///< The working price, while a cap holds the order short of it.
};

}  // namespace

[[gnu::hot, gnu::flatten]] void work(Core& core, Instrument& instrument, LiveOrder& order, const Motive* motive) {
    invariant(order.open > 0 && order.level == nullptr, "an order that is worked has shares, and is off the book");
    order.set_sequence(++core.sequence);
    order.set_price = false;
    const bool is_early = awaits_session(core, instrument, order.tif, order.is_market());
    if (is_early && is_immediate(order.tif)) {
        const Why why{Cause::cannot_await_session, {trades_from(instrument.listing, core.rules)}};
        cancel_whole(core, instrument, order, {order.tif == TimeInForce::fok ? Reason::fok : Reason::ioc, why});
    } else if (is_early || is_for_auction(order.tif) || awaits_reopening(core, instrument, order)) {
        await_auction(core, instrument, order);
    } else if (order.is(Trait::waits_for_trigger) && !order.state().triggered) {
        emit(core, EventKind::held, order, order.open, no_price, await_trigger(instrument, order));
    } else if (motive != nullptr || order.extra == nullptr || !try_to_post_peg(core, instrument, order)) {
        Pass(core, instrument, order, motive).run();
    }
}

}  // namespace venuesim

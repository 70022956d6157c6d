#include "engine/matching/execute.hpp"

#include <utility>

#include "engine/matching/peg_fast_path.hpp"
#include "engine/matching/post.hpp"
#include "engine/matching/route.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"
#include "engine/state/triggers.hpp"
#include "engine/state/waitlists.hpp"
#include "orders/decisions/pricing.hpp"
#include "orders/features/price_protection.hpp"

namespace venuesim {
namespace {

/// One pass of one order through the pipeline.
class Pass {
public:
    Pass(Core& core, Instrument& instrument, LiveOrder& order, const Why* reprice)
        : core_(core),
          instrument_(instrument),
          order_(order),
          reprice_(reprice),
          now_(current_view(core, instrument)) {}

    void run() {
        if (!price()) return hold_or_cancel();
        if (const Pricing breach = collar_breach(order_, working_.price, now_); exists(breach.price)) {
            return enforce_collar(breach);
        }
        announce();
        if (instrument_.halted) return wait_out_halt();
        apply_trading_collar();
        if (works_by_level(order_, core_.rules)) return work_levels();
        if (order_.tif == TimeInForce::fok && !can_fill()) return;
        sweep(core_, instrument_, taker(), now_.market, routes());
        finish();
    }

private:
    /// Returns false if the order has no price.
    bool price() {
        const bool anchor_lasts = order_.peg() == Peg::fixed_midpoint || order_.type == OrderType::market_maker_peg;
        if (order_.extra != nullptr && !anchor_lasts) order_.extra->anchor = no_price;
        const Pricing own = own_price(order_, now_);
        if (core_.rules.drill_through && reprice_ == nullptr) start_drilling(own.price);
        working_ = working_price(order_, own, now_);
        if (order_.extra == nullptr) return true;

        OrderState& state = *order_.extra;
        fix_collar(order_, now_);
        if (!exists(own.price)) return false;
        if (order_.peg() == Peg::fixed_midpoint && !exists(state.anchor)) {
            state.entry_midpoint = reference_price(Reference::midpoint, order_.side, now_);
        }
        if (anchor_lasts) state.anchor = own.price;
        if (state.waiting != Waiting::for_quote) state.waiting = Waiting::no;
        set_timer(core_, order_);
        return true;
    }

    /// Stops that are triggered together measure from the same quote.
    void start_drilling(Price price) {
        const Price shared = order_.state().awaited_quote;
        const Price quote = order_.state().triggered && exists(shared)
                                ? std::exchange(order_.extra->awaited_quote, no_price)
                                : far_quote();
        if (!exists(price) || !exists(quote) || exists(order_.state().drill_limit)) return;
        const Price limit = improved(order_.side, quote, drill_through_step(quote, core_.rules));
        if (limit < 1 || !through(order_.side, price, limit)) return;
        Tracking& tracking = track(core_, instrument_, order_);
        tracking.drill_limit = instrument_.listing.ticks.round_passive(order_.side, limit);
        tracking.drill_step = drill_through_step(quote, core_.rules);
        tracking.held_until = core_.now + second;
    }

    /// Shares that come back from another market can find the symbol halted.
    void wait_out_halt() {
        if (order_.is_market() || never_rests(order_, core_.rules)) {
            return cancel({Reason::halted, {Cause::refused_in_halt}});
        }
        post_in_halt(core_, instrument_, order_, working_.price);
    }

    void apply_trading_collar() {
        const Pricing collar =
            core_.rules.trading_collar ? trading_collar(order_.side, instrument_.last_sale, core_.rules) : Pricing{};
        if (!reaches(order_.side, working_.price, collar.price)) return;
        uncollared_ = std::exchange(working_, {improved(order_.side, collar.price, -1), collar.why});
    }

    /// An order that the collar has stopped is cancelled; one that has simply run out of sellers goes on.
    bool is_stopped_by_collar() {
        if (!exists(uncollared_.price)) return false;
        const Side far_side = opposite(order_.side);
        const Price next =
            best_of(far_side, instrument_.book[far_side].levels().best_price(), instrument_.away.best_live(far_side));
        if (reaches(order_.side, uncollared_.price, next) && through(order_.side, next, working_.price)) return true;
        working_ = std::exchange(uncollared_, {});
        return false;
    }

    void hold_or_cancel() {
        if (const Refusal refusal = cannot_wait(order_, working_)) return cancel(refusal);
        OrderState& state = *order_.extra;
        if (state.waiting != Waiting::for_price) {
            const Nanos hold = core_.rules.peg_hold;
            state.waiting = Waiting::for_price;
            state.held_until = hold == forever ? unlimited : core_.now + hold;
            Why why{hold == forever ? Cause::peg_waits : Cause::peg_held,
                    {now_.market.nbbo[Side::buy], now_.market.nbbo[Side::sell], state.held_until}};
            if (working_.why.cause == Cause::midpoint_too_low) why = working_.why;
            emit(core_, EventKind::held, order_, order_.open, no_price, why);
        }
        if (state.held_until <= core_.now) return cancel({Reason::no_peg_price, {Cause::peg_timed_out}});
        state.restraint = Restraint::none;
        set_timer(core_, order_);
        watch(core_, instrument_, order_, now_);
    }

    void enforce_collar(const Pricing& breach) {
        if (order_.routable && !instrument_.halted) {
            Taker inside = taker();
            inside.limit = capped(order_.side, inside.limit, collar_price(order_, core_.rules));
            sweep(core_, instrument_, inside, now_.market, routes());
        }
        cancel({Reason::peg_collar, breach.why}, breach.price);
    }

    /// Reports a price that is not simply the order's limit.
    void announce() {
        if (works_by_level(order_, core_.rules) && !instrument_.halted) return;
        if (reprice_ == nullptr) {
            if (working_.why.cause == Cause::none || order_.is_market()) return;
            emit(core_, EventKind::priced, order_, order_.open, working_.price, working_.why);
            return;
        }
        Placement placement = routes() ? placed_at(order_, working_.price) : slide(order_, working_.price, now_);
        Why why = placement.why.cause != Cause::none ? placement.why : working_.why;
        if (why.cause == Cause::none || reprice_->cause == Cause::rerouted) why = *reprice_;
        emit(core_, EventKind::repriced, order_, order_.open, placement.rank, why).shown = placement.shown;
    }

    bool can_fill() {
        const Quantity fillable = available(core_, instrument_, held_to_quotes(taker(), now_.market));
        if (fillable >= order_.open) return true;
        cancel({Reason::fok, {Cause::fok_short, {fillable}}});
        return false;
    }

    // NYSE 7.31(a)(3): trade and route at the NBO, and wait there if it has not changed by then.
    void work_levels() {
        const Side side = order_.side;
        const bool market = order_.is_market();
        for (Price quote = far_quote(); reaches(side, working_.price, quote);) {
            const Price level = level_price(order_, quote, working_.price, now_);
            const EventKind kind = reprice_ != nullptr ? EventKind::repriced : EventKind::priced;
            emit(core_, kind, order_, order_.open, level, {market ? Cause::market_level : Cause::inside_level, {quote}})
                .shown = order_.hidden ? no_price : level;
            sweep(core_, instrument_, {order_, level, level}, now_.market, order_.routable);
            if (order_.open == 0) return finish();
            if (is_immediate(order_.tif)) return cancel({Reason::ioc, {Cause::inside_one_level, {quote}}});
            look_again();
            if (!market && level == working_.price) break;
            if (far_quote() == quote) {
                return wait_at({level, {market ? Cause::market_waits : Cause::inside_waits, {quote}}});
            }
            quote = far_quote();
        }
        if (market) return market_order_stalls();

        order_.extra->levels_done = true;
        order_.extra->waiting = Waiting::no;
        sweep(core_, instrument_, taker(), now_.market, false);
        if (working_.why.cause == Cause::none) working_.why = {Cause::inside_posts, {far_quote()}};
        finish(working_.why);
    }

    void market_order_stalls() {
        if (!exists(far_quote())) return cancel({Reason::no_peg_price, {Cause::market_no_quote}});
        sweep(core_, instrument_, taker(), now_.market, false);
        if (order_.open == 0) return retire(core_, instrument_, order_);
        if (working_.why.cause == Cause::short_sale_floor) return wait_at(working_);
        if (working_.why.cause == Cause::collared) return cancel({Reason::trading_collar, working_.why});
        if (working_.why.cause == Cause::drilled) return cancel({Reason::ioc, working_.why});
        cancel({Reason::luld, {Cause::band_stops, {working_.price}}});
    }

    void wait_at(const Pricing& level) {
        Tracking& tracking = track(core_, instrument_, order_);
        tracking.waiting = Waiting::for_quote;
        tracking.awaited_quote = far_quote();
        post(core_, instrument_, order_, level, level.why);
        // A market order that waits in a crossed market moves to its own side's quote, though no quote has changed.
        if (now_.market.crossed()) instrument_.watchlist.recheck_all();
    }

    void finish(const Why& note = {}) {
        if (order_.open == 0) return retire(core_, instrument_, order_);
        if (is_stopped_by_collar()) return cancel({Reason::trading_collar, working_.why});
        if (never_rests(order_, core_.rules)) return cancel({Reason::ioc, why_unfilled()});
        post(core_, instrument_, order_, working_, note);
    }

    Why why_unfilled() {
        const Side side = order_.side;
        look_again();
        const Price limit = taker().limit;
        const Price next_here = instrument_.book[opposite(side)].levels().best_price();
        const Price barrier = now_.market.barrier(side);
        if (reaches(side, limit, next_here) && through(side, next_here, barrier) && !order_.state().sweeping) {
            return {Cause::trade_through, {next_here, barrier}};
        }
        if (order_.attributes().min > 0 && order_.filled == 0) return {Cause::minimum_unmet, {order_.attributes().min}};
        if (working_.why.cause == Cause::band_caps) return {Cause::band_stops, {working_.price}};
        if (working_.why.cause == Cause::short_sale_floor || working_.why.cause == Cause::drilled) return working_.why;
        return order_.is_market() ? Why{Cause::market_rest} : Why{Cause::ioc_rest, {limit}};
    }

    /// Ends the order, with a cancel for whatever is still open.
    void cancel(const Refusal& refusal, Price price = no_price) {
        cancel_whole(core_, instrument_, order_, refusal, price);
    }

    [[nodiscard]] Taker taker() const { return {order_, working_.price, taking_limit(order_, working_, now_)}; }
    /// Only a STGY order routes again after it has rested.
    [[nodiscard]] bool routes() const {
        return order_.routable &&
               (reprice_ == nullptr || reprice_->cause == Cause::halt_over || order_.attributes().route == Route::stgy);
    }
    [[nodiscard]] Price far_quote() const { return now_.market.nbbo[opposite(order_.side)]; }
    void look_again() { now_.market = current_view(core_, instrument_).market; }

    Core& core_;
    Instrument& instrument_;
    LiveOrder& order_;
    const Why* reprice_;
    Context now_;
    Pricing working_;
    Pricing uncollared_;  ///< The working price, while the trading collar holds the order short of it.
};

}  // namespace

[[gnu::hot]] void work(Core& core, Instrument& instrument, LiveOrder& order, const Why* reprice) {
    order.set_sequence(++core.sequence);
    order.set_price = false;
    if (is_for_auction(order.tif) ||
        (order.tif == TimeInForce::day && instrument.session == Session::pre_market && !order.is_market())) {
        await_auction(core, instrument, order);
    } else if (exists(order.attributes().stop) && !order.state().triggered) {
        park_stop(instrument, order);
        emit(core, EventKind::held, order, order.open, no_price, {Cause::stop_waits, {order.attributes().stop}});
    } else if (reprice != nullptr || order.extra == nullptr || !try_to_post_peg(core, instrument, order)) {
        Pass(core, instrument, order, reprice).run();
    }
}

}  // namespace venuesim

#include "engine/commands/interventions.hpp"

#include <algorithm>
#include <utility>

#include "engine/auctions/halts.hpp"
#include "engine/commands/days.hpp"
#include "engine/settling/settle.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/find_orders.hpp"
#include "engine/state/last_sale.hpp"
#include "engine/state/phase.hpp"

namespace venuesim {
namespace {

Refusal check_fill(const Instrument& instrument, const Order& order, Quantity qty, Price price) {
    if (instrument.halted) return {Reason::halted, {Cause::refused_in_halt}};
    if (qty < 1 || qty > order.open) return {Reason::bad_quantity, {Cause::fill_too_large, {order.open}}};
    if (!exists(price) || price < 1 || price > highest_price) return {Reason::bad_price, {Cause::fill_needs_price}};
    if (exists(order.limit) && through(order.side, price, order.limit))
        return {Reason::bad_price, {Cause::fill_through_limit, {order.limit}}};
    return {};
}

/// As an incoming order would: the displayed slices first, and then the rest.
void fill_slices(Core& core, Instrument& instrument, LiveOrder& order, Quantity qty, Price price) {
    const Order taker{.id = nobody, .symbol = order.symbol, .side = opposite(order.side)};
    while (qty > 0) {
        const bool has_displays = order.extra != nullptr && !tracking_of(order).displays.empty();
        Slice& slice = has_displays ? static_cast<Slice&>(*tracking_of(order).displays.front()) : order;
        const bool is_on_book = slice.level != nullptr;
        const Quantity some = is_on_book ? std::min<Quantity>(qty, slice.qty) : qty;
        Event& trade = emit(core, EventKind::trade, taker, some, price, {Cause::operator_fill});
        trade.other = order.id;
        trade.shown = is_on_book ? shown_price(slice) : no_price;
        qty -= some;
        fill_slice(core, instrument, slice, some, price);
    }
}

void end_halts_and_restriction(Core& core, Instrument& instrument) {
    const Why why{Cause::operator_reset};
    const bool is_root_to_blame = instrument.kind == Instrument::Kind::series &&
                                  !instrument.halts[index(HaltKind::news)] &&
                                  !instrument.halts[index(HaltKind::operational)] && !is_queuing(instrument);
    if (instrument.halted) is_root_to_blame ? lift_halts(core, instrument) : resume_trading(core, instrument, why);
    instrument.restriction_carries = false;
    if (std::exchange(instrument.short_sales_restricted, false)) announce(core, instrument, Status::ssr_off, why);
}

}  // namespace

Events fill_order(Venue& venue, OrderId id, std::optional<Quantity> qty, std::optional<Price> price) {
    Core& core = venue.core();
    core.events.clear();
    LiveOrder* order = core.orders.find(id);
    if (order == nullptr || order->recorded || order->open == 0) {
        reject(core, {.id = id}, {Reason::unknown_order, {Cause::no_such_order}});
        return core.events.view();
    }
    Instrument& instrument = core.instrument(order->symbol);
    const bool has_rank = order->extra != nullptr && is_resting(*order) && !order->is_market();
    const Price at = price.value_or(has_rank ? order->state().rank : Price{order->limit});
    if (const Refusal refusal = check_fill(instrument, *order, qty.value_or(order->open), at)) {
        reject(core, terms_of(*order), refusal);
        return core.events.view();
    }
    fill_slices(core, instrument, *order, qty.value_or(order->open), at);
    record_sale(core, instrument, at);
    settle(core, instrument);
    return core.events.view();
}

Events adjust_executed(Venue& venue, FirmId firm, Money change) {
    Core& core = venue.core();
    core.events.clear();
    core.firm(firm).risk.ledger.adjust_executed(change);
    schedule_exposure_check(core, firm);
    check_exposure(core);
    return core.events.view();
}

Events empty_venue(Venue& venue) {
    Core& core = venue.core();
    core.events.clear();
    cancel_together(core, select_orders(core, [](const Order&) { return true; }),
                    [](const LiveOrder&) { return Refusal{Reason::killed, {Cause::operator_reset}}; });
    std::erase_if(core.away_actions, [](const auto& action) { return action.second.qty == 0; });
    core.breaker_level = 0;
    core.breaker_until = unlimited;
    core.breaker_why.reset();
    for (const auto& instrument : core.instruments) {
        end_halts_and_restriction(core, *instrument);
        forget_market(core, *instrument);
    }
    for (const auto& instrument : core.instruments) settle_book(core, *instrument);
    for (std::size_t number = 0; number < core.firms.size(); ++number) {
        FirmRisk& risk = core.firms[number].risk;
        RiskLimits limits = risk.limits();
        if (std::exchange(limits.killed, false)) risk.set_limits(std::move(limits));
        risk.start_day();
        schedule_exposure_check(core, static_cast<FirmId>(number));
    }
    check_exposure(core);
    return core.events.view();
}

Event refusal_by_operator(const Venue& venue, const NewOrder& order, Reason reason) {
    Event refusal;
    return write(refusal, {EventKind::rejected, reason, order.side, Cause::operator_reject, order.symbol}, venue.now(),
                 order.id, order.qty, order.price);
}

}  // namespace venuesim

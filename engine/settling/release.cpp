#include "engine/settling/release.hpp"

#include "engine/matching/execute.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/market_view.hpp"
#include "orders/decisions/limit_protection.hpp"

namespace venuesim {
namespace {

/// A cancel that has waited, or the price protection that has.
Refusal why_it_ends_unworked(const Core& core, Instrument& instrument, const Order& order) {
    if (order.state().ending) return order.state().ending;
    if (!core.rules.lop_awaits_session || instrument.halted) return {};
    return check_price_protection(terms_of(order), order.state().profile.traits, current_view(core, instrument),
                                  core.rules);
}

}  // namespace

bool work_next_released(Core& core, Instrument& instrument) {
    if (instrument.released.empty()) return false;
    LiveOrder* order = core.orders.find(instrument.released.back());
    instrument.released.pop_back();
    if (order == nullptr) return true;
    const bool goes_on_queuing = instrument.halted && order->state().waiting == Waiting::for_cross;
    if (order->state().waiting != Waiting::for_open && !goes_on_queuing) return true;

    if (const Refusal refusal = why_it_ends_unworked(core, instrument, *order)) {
        cancel_whole(core, instrument, *order, refusal, order->limit);
        return true;
    }
    withdraw(core, instrument, *order);
    order->extra->waiting = Waiting::no;
    work(core, instrument, *order);
    return true;
}

}  // namespace venuesim

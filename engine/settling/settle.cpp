#include "engine/settling/settle.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "engine/auctions/auction.hpp"
#include "engine/auctions/halts.hpp"
#include "engine/auctions/luld_plan.hpp"
#include "engine/auctions/reopening.hpp"
#include "engine/settling/discretion.hpp"
#include "engine/settling/release.hpp"
#include "engine/settling/reprice.hpp"
#include "engine/settling/reserves.hpp"
#include "engine/settling/run_triggers.hpp"
#include "engine/settling/wakeups.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/find_orders.hpp"
#include "engine/state/last_sale.hpp"
#include "engine/state/market_view.hpp"
#include "engine/state/phase.hpp"
#include "engine/state/waitlists.hpp"

namespace venuesim {
namespace {

/// True of most symbols, even among those with pegs or reserves.
bool has_nothing_else_to_settle(const Instrument& instrument) {
    const auto is_bare = [&](Side side) {
        return instrument.triggers[side].empty() && instrument.ranges[side].empty() && instrument.blocked[side].empty();
    };
    return !instrument.halted && instrument.luld == nullptr && instrument.refills_due.empty() &&
           !exists(instrument.triggering_sale) && instrument.triggered.empty() && instrument.unpriced.shares.empty() &&
           is_bare(Side::buy) && is_bare(Side::sell) && instrument.for_open.empty() && instrument.for_close.empty() &&
           instrument.released.empty() && instrument.wakes_at == unlimited;
}

void send_alerts(Core& core, FirmId firm, SymbolId root = {}) {
    for (const auto& [level, why] : core.alerts) {
        Event alert{.kind = EventKind::alert,
                    .cause = why.cause,
                    .symbol = root,
                    .time = core.now,
                    .id = index(firm),
                    .qty = level,
                    .facts = why.facts};
        alert.other = index(firm);
        core.events.append() = alert;
        if (const auto clearer = core.firm(firm).clearer; clearer && *clearer != firm) {
            alert.other = index(*clearer);
            core.events.append() = alert;
        }
    }
    core.alerts.clear();
}

/// The fill that passes a limit stands, and so do the others of its command.
void act_on_trips(Core& core, FirmId firm) {
    FirmRisk& risk = core.firm(firm).risk;
    for (const auto& [limit, root, count] : risk.monitor->take_trips()) {
        core.alerts.push_back({100, {Cause::monitor_tripped, {fact(limit), count, risk.limits().monitor.at(limit)}}});
        send_alerts(core, firm, root);
        const std::optional<SymbolId> scope = is_for_a_root(limit) ? std::optional(root) : std::nullopt;
        risk.lock_out(scope, {limit});
        const Refusal ending{Reason::locked_out, {Cause::monitor_cancels, {fact(limit)}}};
        cancel_together(core, orders_in_root(core, firm, scope), [&](const LiveOrder&) { return ending; });
    }
}

void settle_own_book(Core& core, Instrument& instrument) {
    for (bool changed = true; changed;) {
        if (!instrument.market_moved && !instrument.watchlist.has_changes() && has_nothing_else_to_settle(instrument) &&
            is_as_last_seen(instrument)) {
            return;
        }
        const std::size_t events_before = core.events.size();
        release_on_close_orders(core, instrument);
        refill_reserves(core, instrument);
        check_short_sale_trigger(core, instrument);
        changed = false;
        if (is_trading(core, instrument)) {
            changed = reprice(core, instrument);
            if (!changed) run_discretion(core, instrument);  // It waits until every price is up to date.
            run_triggered(core, instrument);
        }
        const auto is_still = [&] { return !changed && core.events.size() == events_before; };
        if (is_still() && !instrument.halted) {
            update_luld(core, instrument);
        } else if (is_still() && instrument.released.empty()) {
            review_reopening(core, instrument);  // Orders whose session starts at that instant are on the book first.
        }
        changed = !is_still() || work_next_released(core, instrument);
    }
    revalue_unpriced(core, instrument);
    schedule_wakeup(core, instrument);
}

[[gnu::noinline]] void follow_root(Core& core, Instrument& root) {
    if (std::exchange(root.halts_series, should_halt_series(root)) == should_halt_series(root)) return;
    for (const SymbolId member : std::span(root.family.members).subspan(1)) {
        Instrument& series = core.active(member);
        root.halts_series ? begin_halt(core, series, HaltKind::with_root, Status::halted)
                          : end_halt(core, series, HaltKind::with_root);
        settle_own_book(core, series);
    }
}

}  // namespace

void settle_book(Core& core, Instrument& instrument) {
    settle_own_book(core, instrument);
    if (unlikely(instrument.halted || instrument.halts_series)) follow_root(core, instrument);
}

void check_exposure(Core& core) {
    while (!core.firms_to_check.empty()) {
        std::vector<FirmId> to_cancel;
        std::vector<FirmId> monitored;
        std::ranges::sort(core.firms_to_check);
        for (const FirmId id : core.firms_to_check) {
            Firm& firm = core.firm(id);
            firm.awaits_check = false;
            const bool breached = firm.risk.ledger.check(firm.risk.limits(), core.rules.exposure_alerts, core.alerts);
            send_alerts(core, id);
            if (breached && firm.risk.limits().cancel_on_breach) to_cancel.push_back(id);
            if (firm.risk.monitor != nullptr) monitored.push_back(id);
        }
        core.firms_to_check.clear();
        for (const FirmId id : monitored) act_on_trips(core, id);
        if (to_cancel.empty()) continue;

        cancel_together(core, orders_of(core, to_cancel), [&](const LiveOrder& order) {
            return Refusal{Reason::exposure, {Cause::risk_breach_cancels, *core.firm(order.firm).risk.ledger.breach()}};
        });
    }
}

void cancel_together(Core& core, const std::vector<LiveOrder*>& orders,
                     const std::function<Refusal(const LiveOrder&)>& ending_of) {
    std::vector<SymbolId> symbols;
    symbols.reserve(orders.size());
    for (LiveOrder* order : orders) {
        symbols.push_back(order->symbol);
        cancel_whole(core, core.instrument(order->symbol), *order, ending_of(*order));
    }
    std::ranges::sort(symbols);
    symbols.erase(std::unique(symbols.begin(), symbols.end()), symbols.end());
    for (const SymbolId symbol : symbols) settle_book(core, core.instrument(symbol));
}

}  // namespace venuesim

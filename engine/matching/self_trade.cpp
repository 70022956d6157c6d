#include "engine/matching/self_trade.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "engine/state/book_changes.hpp"

namespace venuesim {
namespace {

/// It is not, if it takes while it rests and the other order came later.
bool is_newer(const Order& taker, const Order& maker) { return taker.sequence() > maker.sequence(); }

SelfTrade governing_choice(const Order& taker, const Order& maker) {
    return is_newer(taker, maker) || maker.stp == SelfTrade::allow ? taker.stp : maker.stp;
}

/// What a choice that depends on the sizes comes to, with its explanation; any other choice stays, and has none.
std::pair<SelfTrade, Cause> by_sizes(SelfTrade choice, const Order& newer, const Order& older, const Rulebook& rules) {
    if (choice == SelfTrade::cancel_smallest) {
        if (newer.open == older.open) return {SelfTrade::cancel_both, Cause::self_trade_smallest};
        return {newer.open < older.open ? SelfTrade::cancel_newest : SelfTrade::cancel_oldest,
                Cause::self_trade_smallest};
    }
    if (choice == SelfTrade::decrement && rules.decrement_cancels_both && older.stp != SelfTrade::decrement &&
        older.open > newer.open)
        return {SelfTrade::cancel_both, Cause::self_trade_both};
    return {choice, choice == SelfTrade::decrement ? Cause::self_trade_decrement : Cause::none};
}

}  // namespace

[[gnu::noinline]] bool are_one_party(const Core& core, const Order& a, const Order& b) {
    const auto whole_scope = [&](const Order& order) {
        return with_own_mpid(scope_of(core, order), core.firm_names.at(index(order.firm)));
    };
    return are_one_party(whole_scope(a), whole_scope(b), a.firm == b.firm);
}

bool spares_taker(const Order& taker, const Order& maker, Quantity left) {
    if (governing_choice(taker, maker) == SelfTrade::cancel_smallest) return maker.open < left;
    return governing_choice(taker, maker) ==
           (is_newer(taker, maker) ? SelfTrade::cancel_oldest : SelfTrade::cancel_newest);
}

[[gnu::noinline]] SelfTrade prevent_self_trade(Core& core, Instrument& instrument, LiveOrder& taker, LiveOrder& maker,
                                               Price price, Quantity most) {
    LiveOrder& newer = is_newer(taker, maker) ? taker : maker;
    LiveOrder& older = &newer == &taker ? maker : taker;
    const std::pair outcome = by_sizes(governing_choice(taker, maker), newer, older, core.rules);
    const SelfTrade choice = outcome.first;
    const auto prevented = std::min<Quantity>({taker.open, maker.open, most});
    const auto cancel = [&](LiveOrder& order, Cause cause) {
        const bool decrement = choice == SelfTrade::decrement;
        const Quantity qty = decrement ? prevented : order.open;
        const std::array<std::int64_t, 3> facts{prevented, price};
        const Refusal refusal{Reason::self_trade, Why{outcome.second, facts}.or_else({cause, facts})};
        if (qty < order.open || order.extra != nullptr) track(core, instrument, order).decremented += qty;
        if (!decrement && order.extra != nullptr) order.extra->ending = refusal;
        cancel_shares(core, instrument, order, qty, refusal).other = &order == &older ? 1 : 0;
    };
    if (choice != SelfTrade::cancel_newest) cancel(older, Cause::self_trade_oldest);
    if (choice != SelfTrade::cancel_oldest) cancel(newer, Cause::self_trade_newest);
    if (maker.open == 0) retire(core, instrument, maker);
    return choice;
}

}  // namespace venuesim

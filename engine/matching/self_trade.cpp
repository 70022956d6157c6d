#include "engine/matching/self_trade.hpp"

#include <algorithm>

#include "engine/state/book_changes.hpp"

namespace venuesim {
namespace {

/// It is not, if it takes while it rests and the other order came later.
bool is_newer(const Order& taker, const Order& maker) { return taker.sequence() > maker.sequence(); }

SelfTrade governing_choice(const Order& taker, const Order& maker) {
    return is_newer(taker, maker) || maker.stp == SelfTrade::allow ? taker.stp : maker.stp;
}

}  // namespace

[[gnu::noinline]] bool are_one_party(const Core& core, const Order& a, const Order& b) {
    const auto whole_scope = [&](const Order& order) {
        return with_own_mpid(scope_of(core, order), core.firm_names.at(index(order.firm)));
    };
    return are_one_party(whole_scope(a), whole_scope(b), a.firm == b.firm);
}

bool spares_taker(const Order& taker, const Order& maker) {
    return governing_choice(taker, maker) ==
           (is_newer(taker, maker) ? SelfTrade::cancel_oldest : SelfTrade::cancel_newest);
}

[[gnu::noinline]] SelfTrade prevent_self_trade(Core& core, Instrument& instrument, LiveOrder& taker, LiveOrder& maker,
                                               Price price, Quantity most) {
    LiveOrder& newer = is_newer(taker, maker) ? taker : maker;
    LiveOrder& older = &newer == &taker ? maker : taker;
    const SelfTrade choice = governing_choice(taker, maker);
    const auto prevented = std::min<Quantity>({taker.open, maker.open, most});
    const auto cancel = [&](LiveOrder& order, Cause cause) {
        const bool decrement = choice == SelfTrade::decrement;
        const Quantity qty = decrement ? prevented : order.open;
        const Refusal refusal{Reason::self_trade,
                              {decrement ? Cause::self_trade_decrement : cause, {prevented, price}}};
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

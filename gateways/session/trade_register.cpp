#include "gateways/session/trade_register.hpp"

#include <utility>

#include <fmt/core.h>

#include "engine/commands/venue_view.hpp"
#include "engine/journal/snapshot_fields.hpp"
#include "orders/features/catalogue.hpp"

namespace venuesim {
namespace {

bool is_a_clients(const Ticket* order) { return order != nullptr && order->account != nullptr; }

void copy_after_fill(Ticket& copy, const Ticket* order, const Event& fill) {
    copy.id = 0;
    if (order == nullptr) return;
    copy = *order;
    copy.open -= fill.qty;
    copy.filled += fill.qty;
    copy.traded_value += fill.qty * fill.price;
}

void archive_fill(Archive& archive, Event& fill) {
    archive.record(fill.kind, fill.side, fill.symbol, fill.time, fill.id, fill.other, fill.qty, fill.price, fill.shown);
    Why why{fill.cause, fill.facts};
    archive_why(archive, why);
    fill.cause = why.cause;
    fill.facts = why.facts;
    Archive::require(
        circumstance_of(fill) != Circumstance::in_auction || (fill.facts[0] >= 0 && fill.facts[0] <= fact(Cross::halt)),
        "a trade is in no auction");
}

void archive_order(Archive& archive, Ticket& order, const Venue& venue,
                   const std::function<Account&(AccountId)>& account) {
    archive(order.id);
    if (order.id == 0) return;
    AccountId owner = order.account != nullptr ? order.account->id : 0;
    archive(owner, order);
    if (!archive.is_loading()) return;
    order.account = owner != 0 ? &account(owner) : nullptr;
    Archive::require(index(order.symbol) < symbol_count(venue) && index(order.firm) < firm_count(venue) &&
                         index(order.side) < both_sides.size() &&
                         index(order.marking) <= index(Marking::short_exempt) &&
                         (owner == 0 || order.account->can_own(order)),
                     "a trade has an impossible order");
}

}  // namespace

void TradeRegister::add(const Event& fill, std::uint64_t match, const Ticket* taker, const Ticket* maker) {
    if (taker == nullptr && maker == nullptr) return;
    RegisteredTrade& trade = trades_[is_a_clients(taker) || is_a_clients(maker) ? 1 : 0].next();
    trade.match = trade.first_match = match;
    trade.fill = fill;
    trade.qty = fill.qty;
    trade.price = fill.price;
    copy_after_fill(trade.orders[0], taker, fill);
    copy_after_fill(trade.orders[1], maker, fill);
}

void TradeRegister::for_each(const std::function<void(RegisteredTrade&)>& action) {
    for (auto& ring : trades_) {
        for (std::size_t place = 0; place < ring.size(); ++place) action(ring[place]);
    }
}

RegisteredTrade& TradeRegister::standing(std::uint64_t match) {
    RegisteredTrade* found = nullptr;
    for_each([&](RegisteredTrade& trade) {
        if (trade.match == match || trade.first_match == match) found = &trade;
    });
    if (found == nullptr) {
        throw InputError(fmt::format(
            "match {} is none of today's latest trades; GET /events shows each trade's match number", match));
    }
    if (found->qty == 0) throw InputError(fmt::format("match {} has been broken already", match));
    return *found;
}

Ticket& TradeRegister::last_state_of(OrderId id) {
    Ticket* latest = nullptr;
    // A client's order is in one list only. Another order's state matters to a drop copy alone.
    for_each([&](RegisteredTrade& trade) {
        for (Ticket& order : trade.orders) {
            if (order.id == id) latest = &order;
        }
    });
    if (latest == nullptr) throw InputError("the order has no trade");
    if (latest->open > 0) latest->cancelled = std::exchange(latest->open, 0);
    return *latest;
}

void TradeRegister::clear() {
    for (auto& ring : trades_) ring.clear();
}

void TradeRegister::archive(Archive& archive, const Venue& venue, const std::function<Account&(AccountId)>& account) {
    for (auto& ring : trades_) {
        const std::size_t count = archive.count(ring.size());
        for (std::size_t place = 0; place < count; ++place) {
            RegisteredTrade& trade = archive.is_loading() ? ring.next() : ring[place];
            archive.section([&] {
                archive(trade.match, trade.first_match, trade.qty, trade.price);
                archive_fill(archive, trade.fill);
                for (Ticket& order : trade.orders) archive_order(archive, order, venue, account);
            });
            Archive::require_price(trade.price);
            Archive::require(
                trade.qty >= 0 && trade.qty <= highest_quantity && index(trade.fill.symbol) < symbol_count(venue),
                "a trade is impossible");
        }
    }
}

}  // namespace venuesim

#include "gateways/itch/feed.hpp"

#include <algorithm>

#include "engine/core.hpp"
#include "marketdata/itch_messages.hpp"

namespace venuesim::itch {
namespace {

constexpr std::string_view system_events = "OSQMEC";

}  // namespace

template <class Message>
void Feed::send(Message message, SymbolId symbol, std::string_view tail) {
    list(symbol);
    message.header.locate = index(symbol) + 1;
    message.header.time = time;
    append_block(blocks, bytes_of(message), tail);
}

void Feed::send_system_events(std::size_t count) {
    for (; system_events_sent_ < count; ++system_events_sent_) {
        append_block(blocks, bytes_of(SystemEvent{{'S', 0, 0, time}, system_events[system_events_sent_]}));
    }
}

void Feed::announce_session() {
    has_started_ = true;
    const Rulebook& rules = venue_.core().rules;
    const auto passed = [&](Nanos milestone) { return venue_.now() >= milestone ? 1U : 0U; };
    send_system_events(!rules.sessions ? 3
                                       : 1 + passed(rules.system_open) + passed(rules.market_open) +
                                             passed(rules.market_close) + 2 * passed(rules.system_close));
}

bool Feed::is_listed(SymbolId symbol) const { return index(symbol) < listed_.size() && listed_[index(symbol)]; }

void Feed::list(SymbolId symbol, bool has_changed) {
    const bool is_new = !is_listed(symbol);
    if (!is_new && !has_changed) return;
    send_system_events(1);
    listed_.resize(std::max(listed_.size(), index(symbol) + 1));
    listed_[index(symbol)] = true;
    const Listing& listing = venue_.core().instrument(symbol).listing;
    send(
        StockDirectory{
            .stock = venue_.name(symbol), .round_lot = listing.lot, .luld_tier = listing.tier == 1 ? '1' : '2'},
        symbol);
    if (!is_new) return;
    send(TradingAction{.stock = venue_.name(symbol)}, symbol);
    send(RegSho{.stock = venue_.name(symbol)}, symbol);
}

void Feed::report(const Event& event, std::uint64_t match) {
    const auto stock = [&] { return Text<8>(venue_.name(event.symbol)); };
    if (event.kind == EventKind::trade && !exists(event.shown)) {
        send(Trade{.shares = event.qty, .stock = stock(), .price = event.price, .match = match}, event.symbol);
    }
    if (event.kind != EventKind::status) return;
    switch (static_cast<Status>(event.other)) {
        case Status::trading: return send(TradingAction{.stock = stock()}, event.symbol);
        case Status::halted: return send(TradingAction{.stock = stock(), .state = 'H', .reason = "T1"}, event.symbol);
        case Status::ssr_on: return send(RegSho{.stock = stock(), .action = '1'}, event.symbol);
        case Status::ssr_off: return send(RegSho{.stock = stock()}, event.symbol);
    }
}

void Feed::add(const DisplayChange& change, std::uint64_t reference, std::string_view mpid) {
    if (!has_started_) announce_session();
    shown_[change.slice] = {reference, change.qty, !mpid.empty()};
    const AddOrder order{{mpid.empty() ? 'A' : 'F'}, reference,   change.side == Side::buy ? 'B' : 'S', change.qty,
                         venue_.name(change.symbol), change.shown};
    const Text<4> attribution = mpid;
    send(order, change.symbol, mpid.empty() ? "" : bytes_of(attribution));
}

Feed::Shown Feed::take_off(const DisplayChange& change) {
    const auto entry = shown_.find(change.slice);
    entry->second.qty += change.qty;
    const Shown left = entry->second;
    if (left.qty == 0) shown_.erase(entry);
    return left;
}

void Feed::execute(const DisplayChange& change, Price price, std::uint64_t match) {
    const std::uint64_t reference = take_off(change).reference;
    if (price == change.shown)
        return send(Executed{.reference = reference, .shares = -change.qty, .match = match}, change.symbol);
    send(ExecutedWithPrice{.reference = reference, .shares = -change.qty, .match = match, .price = price},
         change.symbol);
}

void Feed::reduce(const DisplayChange& change) {
    const Shown left = take_off(change);
    if (left.qty == 0) return send(OrderDelete{.reference = left.reference}, change.symbol);
    send(OrderCancel{.reference = left.reference, .shares = -change.qty}, change.symbol);
}

bool Feed::can_replace(const DisplayChange& removal, bool attributed) const {
    const Shown& shown = shown_.find(removal.slice)->second;
    return shown.qty == -removal.qty && shown.attributed == attributed;
}

void Feed::replace(const DisplayChange& removal, const DisplayChange& addition, std::uint64_t reference) {
    const Shown old = take_off(removal);
    shown_[addition.slice] = {reference, addition.qty, old.attributed};
    send(
        OrderReplace{
            .reference = old.reference, .new_reference = reference, .shares = addition.qty, .price = addition.shown},
        addition.symbol);
}

}  // namespace venuesim::itch

#include "gateways/nasdaq/itch/feed.hpp"

#include <algorithm>
#include <utility>

#include "engine/commands/venue_view.hpp"
#include "marketdata/wire/itch_messages.hpp"
#include "orders/features/catalogue.hpp"

namespace venuesim::itch {
namespace {

constexpr std::string_view system_events = "OSQMEC";

constexpr std::string_view cross_types = "OCH";

Price or_zero(Price price) { return exists(price) ? price : 0; }

char price_variation(Price near, Price reference) {
    if (!exists(near) || !exists(reference)) return ' ';
    const auto gap = static_cast<std::size_t>(std::abs(near - reference) * 100 / reference);
    return gap < 10 ? "L123456789"[gap] : "ABC"[std::min<std::size_t>(gap / 10 - 1, 2)];
}

}  // namespace

template <class Message>
void Feed::send(Message message, SymbolId symbol, std::string_view tail) {
    list(symbol, false);
    message.header.locate = index(symbol) + 1;
    message.header.time = time;
    append_block(blocks, bytes_of(message), tail);
}

void Feed::send_system_events(std::size_t count) {
    for (; system_events_sent_ < count; ++system_events_sent_) {
        append_block(blocks, bytes_of(SystemEvent{{'S', 0, 0, time}, system_events[system_events_sent_]}));
    }
}

std::size_t Feed::most_symbols() const { return itch::most_symbols; }

void Feed::announce_session() {
    has_started_ = true;
    const Rulebook& rules = rulebook_of(venue_);
    const auto passed = [&](Nanos milestone) { return time >= milestone ? 1U : 0U; };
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
    const Listing& listing = listing_of(venue_, symbol);
    send(
        StockDirectory{
            .stock = venue_.name(symbol), .round_lot = listing.lot, .luld_tier = listing.tier == 1 ? '1' : '2'},
        symbol);
    if (!is_new) return;
    send(TradingAction{.stock = venue_.name(symbol)}, symbol);
    send(RegSho{.stock = venue_.name(symbol)}, symbol);
}

void Feed::report(const Event& event, std::uint64_t match) {
    if (event.kind == EventKind::trade && !exists(event.shown) && circumstance_of(event) != Circumstance::in_auction) {
        send(Trade{.shares = event.qty, .stock = venue_.name(event.symbol), .price = event.price, .match = match},
             event.symbol);
    }
    if (event.kind == EventKind::cross && (event.qty > 0 || is_listed(event.symbol))) {
        send(CrossTrade{.shares = event.qty,
                        .stock = venue_.name(event.symbol),
                        .price = or_zero(event.price),
                        .match = match,
                        .cross_type = cross_types[index(event.auction())]},
             event.symbol);
    }
    if (event.kind == EventKind::imbalance) report_imbalance(event);
    if (event.kind == EventKind::status) report_status(event);
}

void Feed::report_imbalance(const Event& event) {
    const char direction = event.imbalance() > 0 ? "BS"[index(event.side)] : exists(event.price) ? 'N' : 'O';
    send(Imbalance{{'I'},
                   event.qty,
                   event.imbalance(),
                   direction,
                   venue_.name(event.symbol),
                   or_zero(event.far_price()),
                   or_zero(event.near_price()),
                   or_zero(event.price),
                   cross_types[index(event.auction())],
                   price_variation(event.near_price(), event.price)},
         event.symbol);
}

void Feed::report_status(const Event& event) {
    const Text<8> stock = venue_.name(event.symbol);
    const auto& [first, lower, upper] = event.facts;
    const bool is_breaker = circumstance_of(event) == Circumstance::market_wide;
    const char level = static_cast<char>('0' + (is_breaker ? first : 0));
    if (is_breaker && std::exchange(breaker_level_, first) != first) {
        append_block(blocks, bytes_of(SystemEvent{{'W', 0, 0, time}, level}));
    }
    if (!is_listed(event.symbol) && is_explained(event)) return;

    switch (event.status()) {
        case Status::trading: return send(TradingAction{.stock = stock}, event.symbol);
        case Status::halted:
            return send(
                TradingAction{.stock = stock, .state = 'H', .reason = is_breaker ? std::string("MWC") + level : "T1"},
                event.symbol);
        case Status::ssr_on: return send(RegSho{.stock = stock, .action = '1'}, event.symbol);
        case Status::ssr_off: return send(RegSho{.stock = stock}, event.symbol);
        case Status::paused:
            send(TradingAction{.stock = stock, .state = 'P', .reason = "LUDP"}, event.symbol);
            [[fallthrough]];
        case Status::pause_extended:
            return send(AuctionCollar{{'J'}, stock, first, upper, lower, event.qty}, event.symbol);
        default: return;  // Limit and straddle states are not on this feed.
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

void Feed::execute(const DisplayChange& change, Price price, std::uint64_t match, bool printable) {
    const std::uint64_t reference = take_off(change).reference;
    if (price == change.shown && printable) {
        return send(Executed{.reference = reference, .shares = -change.qty, .match = match}, change.symbol);
    }
    send(ExecutedWithPrice{.reference = reference,
                           .shares = -change.qty,
                           .match = match,
                           .printable = printable ? 'Y' : 'N',
                           .price = price},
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

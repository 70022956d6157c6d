#include "gateways/fix/mass_cancel.hpp"

#include "engine/commands/venue_view.hpp"
#include "gateways/fix/order_reader.hpp"
#include "gateways/fix/orders.hpp"
#include "gateways/session/order_entry.hpp"
#include "orders/base/words.hpp"

namespace venuesim::fix {
namespace {

unsigned lifetime_of(TimeInForce tif) {
    switch (tif) {
        case TimeInForce::open: return opening_orders;
        case TimeInForce::close: return closing_orders;
        case TimeInForce::gtc:
        case TimeInForce::gtd: return standing_orders;
        default: return day_orders;
    }
}

/// No MPID has the separator of fields in it.
std::string block_key(std::string_view mpid, std::string_view symbol) {
    return symbol.empty() ? std::string(mpid) : std::string(mpid) + soh + lowercase(symbol);
}

}  // namespace

MassCancelRequest filtered_by(const Message& message) {
    MassCancelRequest request{.symbol = symbol_of(message)};
    if (message.has(side)) request.side = message.letter(side) == '1' ? Side::buy : Side::sell;
    if (!is_one_of("1256", message.letter(side, '1'))) request.refusal = "Side (54) must be 1, 2, 5 or 6";
    return request;
}

std::optional<MassCancelRequest> read_order_mass_cancel(const Message& message) {
    if (message[msg_type] != "q") return std::nullopt;
    MassCancelRequest request = filtered_by(message);
    request.reply_type = "r";
    const char scope = message.letter(mass_cancel_type);
    if (scope == '7') request.symbol.clear();  // Some engines cannot leave Symbol out.
    if (scope == '1' && request.symbol.empty()) request.refusal = "530=1 needs a Symbol (55)";
    if (scope == '2' && message.has(underlying_symbol)) request.symbol = message[underlying_symbol];
    if (scope == '2' && request.symbol.empty()) request.refusal = "530=2 needs an UnderlyingSymbol (311)";
    if (!is_one_of("127", scope)) request.refusal = "MassCancelRequestType (530) must be 1, 2 or 7";
    if (message.has(trading_session)) request.refusal = "a mass cancel cannot choose by TradingSessionID (336)";
    return request;
}

void answer_order_mass_cancel(Builder& reply, const Message& message, const MassCancelRequest& request,
                              std::size_t cancelled) {
    reply.add(cl_ord_id, message[cl_ord_id])
        .add(order_id, message[cl_ord_id])
        .add(mass_cancel_type, message[mass_cancel_type]);
    if (request.refusal.empty()) {
        reply.add(mass_cancel_response, message[mass_cancel_type])
            .add(total_affected_orders, std::to_string(cancelled));
    } else {
        reply.add(mass_cancel_response, '0').add(mass_cancel_reject_reason, '0').add(text, request.refusal);
    }
}

std::vector<OrderId> orders_for(const MassCancelRequest& request, const Account& sender, OrderEntry& order_entry) {
    const Venue& venue = order_entry.venue();
    const std::optional<SymbolId> only_symbol = find_symbol(venue, request.symbol);
    if (!request.cancels || (!request.symbol.empty() && !only_symbol)) return {};
    const bool spares_closing = request.closing_orders_stay_for > 0 &&
                                venue.now() >= rulebook_of(venue).market_close - request.closing_orders_stay_for;
    const unsigned lifetimes = request.lifetimes & (spares_closing ? ~closing_orders : all_orders);

    const auto is_meant = [&](const Order& order) {
        if (order.firm != sender.firm || (lifetime_of(order.tif) & lifetimes) == 0) return false;
        if (!request.symbol.empty() && order.symbol != only_symbol && root_of(venue, order.symbol) != only_symbol)
            return false;
        if (request.side.value_or(order.side) != order.side) return false;
        const Ticket* ticket = order_entry.ticket(order.id);
        if (ticket == nullptr || ticket->account == nullptr) return false;
        if (ticket->account != &sender && !request.spans_sessions) return false;
        if (!request.mpid.empty() && ticket->mpid.value() != request.mpid.substr(0, 4)) return false;
        return request.group.empty() ||
               (ticket->account->spec.wire == Wire::fix && Message(ticket->request)[nasdaq_group] == request.group);
    };
    const std::vector<const Order*> orders = open_orders(venue, is_meant);
    std::vector<OrderId> chosen;
    chosen.reserve(orders.size());
    for (const Order* order : orders) chosen.push_back(order->id);
    return chosen;
}

void EntryBlocks::apply(EntryChange change, std::string_view mpid, std::string_view symbol) {
    if (change == EntryChange::unblock) {
        keys_.erase(block_key(mpid, {}));
    } else if (change != EntryChange::none && !is_full()) {
        keys_.insert(block_key(mpid, change == EntryChange::lock_out ? symbol : std::string_view()));
    }
}

void EntryBlocks::reset(std::string_view letters, std::string_view mpid, std::string_view symbol) {
    if (is_one_of(letters, 'S')) keys_.erase(block_key(mpid, symbol));
    if (is_one_of(letters, 'F')) keys_.erase(block_key(mpid, {}));
}

bool EntryBlocks::blocks(std::string_view mpid, std::string_view symbol) const {
    return !keys_.empty() && (keys_.contains(block_key(mpid, {})) || keys_.contains(block_key(mpid, symbol)));
}

}  // namespace venuesim::fix

#include "gateways/nasdaq/ouch/ouch42.hpp"

#include <algorithm>

#include "gateways/nasdaq/cross_flag.hpp"
#include "gateways/nasdaq/ouch/ouch42_messages.hpp"
#include "gateways/nasdaq/soup/account.hpp"
#include "gateways/session/order_entry.hpp"
#include "orders/base/words.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/rulebook/sentences.hpp"

namespace venuesim::ouch42 {
namespace {

using ouch::RejectCode;

constexpr std::string_view no_bbo_weight = " ";
constexpr std::uint64_t system_day = 99'999;  ///< Any longer time in force is cut to this.

/// This version's midpoint orders are Fixed.
RejectCode read_order(const Enter& enter, const Venue& venue, NewOrder& order) {
    order.via = Protocol::ouch;
    order.qty = enter.shares.amount();
    order.price = ouch::read_price(enter.price.value());
    order.attributes->min = enter.min_qty.amount();
    ouch::read_seconds_to_live(enter.tif.amount(), venue.now(), order);
    if (!ouch::read_side(enter.side, order)) return ouch::bad_side;
    for (const RejectCode fault :
         {ouch::read_display(enter.display, Peg::fixed_midpoint, order), ouch::read_iso(enter.iso, order)}) {
        if (fault) return fault;
    }
    if (enter.cross_type == 'H' && exists(order.price)) {
        return ouch::bad_cross.because("in OUCH 4.2 an order for the halt cross must have the market price");
    }
    return ouch::read_cross_flag(enter.cross_type, venue, order);
}

/// A ticket's `request` is an Enter message with the order's present terms.
class Ouch42Account final : public ouch::SoupAccount {
public:
    using SoupAccount::SoupAccount;

    void on_message(std::string_view message) override {
        message_ = message;
        if (message.front() == 'O') return enter();
        const Token token = read<TradeNowRequest>(message).token;
        const Ticket* ticket = find(token.value());
        if (ticket == nullptr) return ignore_unknown_token(token.value());
        switch (message.front()) {
            case 'U': return replace_order(*ticket, read<ReplaceRequest>(message));
            case 'X': return cancel_to(*ticket, read<CancelRequest>(message).shares.amount());
            case 'M':
                return modify(*ticket, read<ModifyRequest>(message).side, read<ModifyRequest>(message).shares.amount(),
                              true);
            default:
                send(Head{'N', order_entry_.now(), token});
                return order_entry_.submit(*this, TakeLocked{ticket->id});
        }
    }

    void claim(Ticket& ticket) override {
        adopt_terms(ticket);
        ticket.mpid = mpid_or_default(terms_.firm.value());
    }

    void on_rejected(const Event& event, Events later) override {
        const char request = message_.front();
        if (request == 'O') {
            if (!accept_and_cancel_if_late(event)) refuse(ouch::reject_code(event));
        } else if (request == 'X' && is_first_refused_cancel(event)) {
            send(Head{'I', event.time, read<CancelRequest>(message_).token});
        } else if (request != 'U') {
            ignore(event);
        } else if (!cancels_original(event, later)) {
            refuse(ouch::reject_code(event));
        }
    }

    void on_trade_changed(const Ticket& order, const TradeChange& change) override {
        const std::uint64_t match = first_match_of(change);
        const Head head{change.is_break() ? 'B' : 'F', change.time, order.client_id};
        if (change.is_break()) return send(BrokenTrade{head, match, ouch::broken_by_supervisor});
        send(TradeCorrection{{head, change.qty, change.price, liquidity_of(order, change), match},
                             ouch::correction_reason});
    }

    void on_update(Ticket& ticket, const Update& update) override {
        const Event& event = update.event;
        const char request = update.answers_request ? message_.front() : '\0';
        const auto head = [&](char type) { return Head{type, event.time, ticket.client_id}; };
        if (event.kind == EventKind::accepted) {
            send(echo(head('A'), ticket, update), no_bbo_weight);
        } else if (event.kind == EventKind::replaced && request == 'M') {
            terms_ = read<Enter>(ticket.request);
            terms_.side = read<ModifyRequest>(message_).side;
            adopt_terms(ticket);
            send(Modified{head('M'), terms_.side, ticket.open});
        } else if (event.kind == EventKind::replaced ||
                   (circumstance_of(event) == Circumstance::emptied_by_replace && request == 'U')) {
            const Token previous = ticket.client_id;
            release(ticket, true);
            adopt_terms(ticket);
            send(echo(head('U'), ticket, update), std::string(bytes_of(previous)).append(no_bbo_weight));
        } else if (event.reason == Reason::self_trade) {
            const char liquidity = ouch::prevented_liquidity_flag(ticket, event, read<Enter>(ticket.request).display);
            send(AiqCanceled{{head('D'), event.qty, 'Q'}, event.facts[0], event.facts[1], liquidity});
        } else if (event.kind == EventKind::cancelled) {
            const bool auction_is_over =
                circumstance_of(event) == Circumstance::auction_leftover && event.reason == Reason::expired;
            send(Canceled{head('C'), event.qty, auction_is_over ? 'C' : ouch::cancel_reason(update)});
        } else if (circumstance_of(event) == Circumstance::locked_in) {
            send(head('P'));
        } else if (update.match != 0) {
            send(Executed{head('E'), event.qty, event.price, ouch::liquidity_flag(ticket, update), update.match});
        }
        if (ticket.open == 0) release(ticket, true);
    }

    void on_redisplayed(const Ticket& ticket, Quantity, Price, bool) override {
        send(PriorityUpdate{
            {'T', order_entry_.now(), ticket.client_id}, ouch::wire_price(ticket.limit), 'Y', ticket.reference});
    }

    void on_system_event(char code) override { send(SystemEvent{.time = order_entry_.now(), .code = code}); }

    [[nodiscard]] bool can_own(const Ticket& ticket) const override {
        return ticket.request.size() == sizeof(Enter) &&
               same_word(read<Enter>(ticket.request).stock.value(), order_entry_.venue().name(ticket.symbol));
    }

private:
    void refuse(const RejectCode& code) {
        note_refusal(code);
        use_up(terms_.token.value());
        send(Rejected{{'J', order_entry_.now(), terms_.token}, code.ouch42});
    }

    void enter() {
        terms_ = read<Enter>(message_);
        if (is_used(terms_.token.value())) return ignore_used_token(terms_.token.value());
        const std::string_view customer_type = message_.substr(sizeof(Enter));
        if (customer_type.find_first_not_of("RN ") != std::string_view::npos) return refuse(ouch::bad_customer_type);
        RejectCode fault;
        NewOrder* order = draft(terms_.stock.value(), terms_.firm.value(), fault);
        if (order != nullptr) fault = read_order(terms_, order_entry_.venue(), *order);
        if (order == nullptr || fault) return refuse(fault);
        enter_order(*order, terms_.firm.value());
    }

    void replace_order(const Ticket& ticket, const ReplaceRequest& request) {
        if (is_used(request.replacement.value())) return ignore_used_token(request.replacement.value());
        const auto old = read<Enter>(ticket.request);
        terms_ = {'O',           request.replacement, old.side,      request.shares,  old.stock,
                  request.price, request.tif,         old.firm,      request.display, old.capacity,
                  request.iso,   request.min_qty,     old.cross_type};
        if (is_full()) return refuse(ouch::account_is_full);
        NewOrder order = *order_entry_.draft(*this, terms_.stock.value());
        order.id = ticket.id;
        replace(ticket, order, terms_.firm.value(), read_order(terms_, order_entry_.venue(), order));
    }

    void adopt_terms(Ticket& ticket) {
        NewOrder sided;
        ouch::read_side(terms_.side, sided);
        bind(ticket, terms_.token.value());
        ticket.request = bytes_of(terms_);
        ticket.marking = sided.marking;
        ticket.attributed = ouch::is_attributed(terms_.display);
    }

    [[nodiscard]] OrderEcho echo(const Head& head, const Ticket& ticket, const Update& update) const {
        const ouch::Acceptance acceptance = ouch::acceptance_of(ticket, update);
        const char display = acceptance.slid ? 'Z' : terms_.display == 'P' ? 'Y' : terms_.display;
        const bool known_capacity = ouch::is_among("APR", terms_.capacity);
        return {head,
                terms_.side,
                ticket.open,
                terms_.stock,
                acceptance.price,
                std::min(terms_.tif.value(), system_day),
                ticket.mpid,
                display,
                ticket.reference,
                known_capacity ? terms_.capacity : 'O',
                terms_.iso,
                terms_.min_qty,
                terms_.cross_type,
                ticket.open > 0 ? 'L' : 'D'};
    }

    Enter terms_;  ///< The order as the message being handled would have it.
};

}  // namespace

bool is_well_formed(std::string_view message) {
    switch (message.empty() ? '\0' : message.front()) {
        case 'O': return message.size() == sizeof(Enter) || message.size() == sizeof(Enter) + 1;
        case 'U': return message.size() == sizeof(ReplaceRequest);
        case 'X': return message.size() == sizeof(CancelRequest);
        case 'M': return message.size() == sizeof(ModifyRequest);
        case 'N': return message.size() == sizeof(TradeNowRequest);
        default: return false;
    }
}

std::unique_ptr<Account> make_account(OrderEntry& order_entry, AccountId id, AccountSpec spec) {
    return std::make_unique<Ouch42Account>(order_entry, id, std::move(spec));
}

}  // namespace venuesim::ouch42

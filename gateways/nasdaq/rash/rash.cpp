#include "gateways/nasdaq/rash/rash.hpp"

#include <algorithm>

#include "gateways/nasdaq/cross_flag.hpp"
#include "gateways/nasdaq/rash/rash_messages.hpp"
#include "gateways/nasdaq/soup/account.hpp"
#include "gateways/session/order_entry.hpp"
#include "orders/base/price.hpp"

namespace venuesim::rash {
namespace {

using ouch::RejectCode;

std::string_view crossing_of(std::string_view message) {
    return message.substr(sizeof(Enter), message.front() == 'Q' ? sizeof(Crossing) : 0);
}

/// The difference is added to the price, on either side.
RejectCode read_pegging(const Pegging& pegging, Side side, Peg& peg, Price& offset, OrderType& type) {
    const Price difference = pegging.difference.amount();
    if (difference < 0 || (difference > 0 && pegging.sign != '+' && pegging.sign != '-')) return ouch::bad_peg;
    if (pegging.type == 'm' || !ouch::is_among("+- ", pegging.sign)) return ouch::bad_peg;
    offset = aggression(side, pegging.sign == '-' ? -difference : difference);
    return ouch::read_peg(pegging.type, "N ", peg, type);
}

/// Some letters that OUCH has are not RASH's.
RejectCode check_letters(const Enter& enter, const Crossing& crossing, const Extras& extras) {
    if (ouch::is_among("mn", enter.basics.display)) return ouch::bad_display;
    if (!ouch::is_among("APRO", enter.handling.capacity)) return ouch::bad_capacity;
    if (crossing.cross_type == 'H') return ouch::bad_cross.because("in RASH the halt cross has the cross type I");
    if (!ouch::is_among("RN ", extras.customer_type)) return ouch::bad_customer_type;
    if (!ouch::is_among("BN ", extras.trade_now)) return ouch::other.because("its Trade Now is not B, N or a space");
    if (enter.handling.random_reserve.amount() < 0) return ouch::other.because("its random reserve is not a number");
    return {};
}

RejectCode read_order(std::string_view message, const Venue& venue, NewOrder& order) {
    const auto [type, basics, handling] = read<Enter>(message);
    const auto crossing = read<Crossing>(crossing_of(message));
    const auto extras = read<Extras>(message.substr(sizeof(Enter) + crossing_of(message).size()));
    Attributes& with = *order.attributes;
    order.via = Protocol::rash;
    if (!ouch::read_side(basics.side, order)) return ouch::bad_side;
    if (basics.tif.amount() < 0) return ouch::other.because("its time in force is not a number");
    ouch::read_seconds_to_live(basics.tif.amount(), venue.now(), order);

    // A size or price that is no number is -1, which the core rejects under the right reason.
    order.qty = basics.shares.amount();
    const Price price = basics.price.amount();
    order.price = price < 0 ? price : price == 0 ? no_price : ouch::read_price(static_cast<std::uint64_t>(price));
    with.min = handling.min_qty.amount();
    with.show = handling.max_floor.amount() < order.qty ? handling.max_floor.amount() : 0;
    with.show_range = with.show != 0 ? handling.random_reserve.amount() : 0;
    with.discretion = handling.discretion_price.amount() == 0 ? no_price : handling.discretion_price.amount();
    if (extras.trade_now != ' ') with.trade_now = extras.trade_now == 'B' ? TradeNow::by_order : TradeNow::no;

    OrderType unused = OrderType::limit;
    for (const RejectCode fault :
         {check_letters(view<Enter>(message), crossing, extras),
          ouch::read_display(basics.display, Peg::fixed_midpoint, order),
          read_pegging(handling.peg, order.side, with.peg, with.offset, order.type),
          read_pegging(handling.discretion_peg, order.side, with.discretion_peg, with.discretion_offset, unused),
          ouch::read_route(handling.route.value(), with), ouch::read_iso(crossing.iso, order)}) {
        if (fault) return fault;
    }
    if (unused != OrderType::limit) return ouch::bad_peg;
    return ouch::read_cross_flag(crossing.cross_type == 'I' ? 'H' : crossing.cross_type, venue, order);
}

class RashAccount final : public ouch::SoupAccount {
public:
    using SoupAccount::SoupAccount;

    void on_message(std::string_view message) override {
        message_ = message;
        if (message.front() != 'X') return enter(read<Enter>(message).basics);
        const auto cancel = read<CancelRequest>(message);
        const Ticket* ticket = find(cancel.token.value());
        if (ticket == nullptr) return ignore_unknown_token(cancel.token.value());
        if (cancel.shares.amount() < 0) return ignore("its size is not a number");
        cancel_to(*ticket, cancel.shares.amount());
    }

    void claim(Ticket& ticket) override {
        const Basics basics = read<Enter>(message_).basics;
        bind(ticket, basics.token.value());
        ticket.mpid = mpid_or_default(basics.firm.value());
        ticket.attributed = ouch::is_attributed(basics.display);
    }

    void on_rejected(const Event& event, Events) override {
        if (message_.front() == 'X') return ignore(event);
        if (!accept_and_cancel_if_late(event)) refuse(ouch::reject_code(event));
    }

    void on_trade_changed(const Ticket& order, const TradeChange& change) override {
        const std::uint64_t match = first_match_of(change);
        const Stamp stamp{change.time / millisecond, change.is_break() ? 'B' : 'F'};
        if (change.is_break()) return send(BrokenTrade{stamp, order.client_id, match, ouch::broken_by_supervisor});
        send(TradeCorrection{{stamp, order.client_id, change.qty, change.price, liquidity_of(order, change), match},
                             ouch::correction_reason});
    }

    void on_update(Ticket& ticket, const Update& update) override {
        const Event& event = update.event;
        const auto stamp = [&](char type) { return Stamp{event.time / millisecond, type}; };
        if (event.kind == EventKind::accepted) {
            auto [type, basics, handling] = read<Enter>(message_);
            basics.firm = ticket.mpid;
            if (exists(ticket.limit)) basics.price = ouch::acceptance_of(ticket, update).price;
            send(Accepted{stamp(type == 'Q' ? 'R' : 'A'), basics, ticket.reference, handling}, crossing_of(message_));
        } else if (event.kind == EventKind::cancelled) {
            send(Canceled{stamp('C'), ticket.client_id, event.qty, ouch::cancel_reason(update)});
        } else if (update.match != 0) {
            send(Executed{stamp('E'), ticket.client_id, event.qty, event.price, ouch::liquidity_flag(ticket, update),
                          update.match});
        }
        if (ticket.open == 0) release(ticket, true);
    }

    void on_system_event(char code) override { send(SystemEvent{{order_entry_.now() / millisecond, 'S'}, code}); }
    [[nodiscard]] bool can_own(const Ticket& /*ticket*/) const override { return true; }

private:
    void enter(const Basics& basics) {
        if (is_used(basics.token.value())) return ignore_used_token(basics.token.value());
        RejectCode fault;
        NewOrder* order = draft(basics.stock.value(), basics.firm.value(), fault);
        if (order != nullptr) fault = read_order(message_, order_entry_.venue(), *order);
        if (order == nullptr || fault) return refuse(fault);
        enter_order(*order, basics.firm.value());
    }

    void refuse(const RejectCode& code) {
        note_refusal(code);
        const Token token = read<Enter>(message_).basics.token;
        use_up(token.value());
        send(Rejected{{order_entry_.now() / millisecond, 'J'}, token, code.rash});
    }
};

}  // namespace

bool is_well_formed(std::string_view message) {
    if (message.starts_with('X')) return message.size() == sizeof(CancelRequest);
    const std::size_t required = sizeof(Enter) + (message.starts_with('Q') ? sizeof(Crossing) : 0);
    return (message.starts_with('O') || message.starts_with('Q')) && message.size() >= required &&
           message.size() <= required + sizeof(Extras);
}

std::unique_ptr<Account> make_account(OrderEntry& order_entry, AccountId id, AccountSpec spec) {
    return std::make_unique<RashAccount>(order_entry, id, std::move(spec));
}

}  // namespace venuesim::rash

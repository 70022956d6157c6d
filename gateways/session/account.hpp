// An account turns one client's messages into commands, and events into its replies. It lives on the
// matching thread, so a request, its events and its replies reach the journal together.
#pragma once

#include "gateways/session/account_spec.hpp"
#include "marketdata/wire/fields.hpp"
#include "orders/base/archive.hpp"

namespace venuesim {

class Account;
class OrderEntry;

/// An open order, as its owner knows it.
struct Ticket {
    explicit Ticket(OrderId order) : id(order) {}

    OrderId id;
    Account* account = nullptr;  ///< Null for an order from the control port.
    FirmId firm{};
    SymbolId symbol{};
    Side side = Side::buy;
    Marking marking = Marking::none;
    bool at_midpoint = false;
    bool imbalance_only = false;
    bool attributed = false;          ///< The feed shows its MPID.
    bool reference_is_fresh = false;  ///< Its owner has been given `reference`, and the feed has not used it yet.
    wire::Text<4> mpid;
    Price limit = no_price;
    Quantity open = 0;
    Quantity away = 0;  ///< The part of `open` that is at other markets.
    Quantity filled = 0;
    Quantity decremented = 0;  ///< By self-trade prevention.
    Quantity cancelled = 0;    ///< By the cancel that ended it.
    Money traded_value = 0;
    std::uint64_t reference = 0;          ///< Its order reference number in OUCH and ITCH.
    std::uint64_t lasting_reference = 0;  ///< See DisplayNames::lasting.
    std::string client_id;
    std::string request;  ///< What the account needs of the message that entered it.

    /// All but `id` and `account`.
    void archive(Archive& archive) {
        std::string firm_code(mpid.value());
        archive.record(firm, symbol, side, marking, at_midpoint, imbalance_only, attributed, reference_is_fresh,
                       firm_code, limit, open, away, filled, decremented, cancelled, traded_value, reference, client_id,
                       request, lasting_reference);
        mpid = firm_code;
    }
};

constexpr bool has_match_number(const Event& event) {
    return event.kind == EventKind::trade || event.kind == EventKind::away_fill || event.kind == EventKind::cross;
}

/// An event about a ticket, which has been brought up to date already.
struct Update {
    const Event& event;
    Events later;             ///< The rest of the command's events.
    std::uint64_t match = 0;  ///< Names a fill.
    bool is_maker = false;
    bool answers_request = false;  ///< It is about the order that the owner's present message names.
    bool takes_midpoint_order = false;
};

/// A fill that the operator has broken or corrected. Its shares do not go back on the book.
struct TradeChange {
    std::uint64_t match = 0;
    std::uint64_t new_match = 0;  ///< Of a correction, which can be changed again under this number.
    Quantity old_qty = 0;
    Price old_price = 0;
    Quantity qty = 0;
    Price price = 0;
    Nanos time = 0;
    bool was_maker = false;
    Event fill;  ///< As it first was.

    [[nodiscard]] bool is_break() const { return qty == 0; }
};

class Account {
public:
    /// Past these an account's orders are refused, which bounds the memory that it can take.
    static constexpr std::size_t most_open_orders = 250'000;
    static constexpr std::size_t most_ids = 2'000'000;

    Account(OrderEntry& order_entry, AccountId number, AccountSpec account_spec);
    Account(const Account&) = delete;
    Account& operator=(const Account&) = delete;
    virtual ~Account() = default;

    /// The gateway has checked the message's type and length.
    virtual void on_message(std::string_view message) = 0;
    /// The present message has entered this order: note what is needed of it.
    virtual void claim(Ticket& ticket) = 0;
    /// The present message has been refused.
    virtual void on_rejected(const Event& event, Events later) = 0;
    virtual void on_update(Ticket& ticket, const Update& update) = 0;
    /// The order's `filled` and `traded_value` are up to date. It may have ended long ago.
    virtual void on_trade_changed(const Ticket& /*order*/, const TradeChange& /*change*/) {}
    /// The feed shows the order under a new reference number, after a refill or a reprice.
    virtual void on_redisplayed(const Ticket& /*ticket*/, Quantity /*qty*/, Price /*shown*/, bool /*is_refill*/) {}
    /// 'S' at the account's first login, and 'E' at the end of the day.
    virtual void on_system_event(char /*code*/) {}

    /// A new day frees every id but those of open orders.
    virtual void start_day() = 0;
    /// For a snapshot: what it remembers between messages, besides its tickets.
    virtual void archive(Archive& archive) = 0;
    /// A journal has this many replies for it, which another release may have written. It must repeat no id of theirs.
    virtual void skip_reply_ids(std::uint64_t /*replies*/) {}
    /// Could this account have left the ticket so? A snapshot may have been made by anything.
    [[nodiscard]] virtual bool can_own(const Ticket& ticket) const = 0;

    const AccountId id;
    AccountSpec spec;
    FirmId firm;
    const PortId port;
    std::size_t open_orders = 0;
    bool connected = false;
    bool cancel_on_disconnect = false;  ///< For the present connection.

protected:
    OrderEntry& order_entry_;
};

}  // namespace venuesim

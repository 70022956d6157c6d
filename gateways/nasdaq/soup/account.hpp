// What the accounts of OUCH 5.0, OUCH 4.2 and RASH have in common.
#pragma once

#include <map>
#include <set>

#include "gateways/nasdaq/codes.hpp"
#include "gateways/session/account.hpp"
#include "gateways/session/text_map.hpp"

namespace venuesim::ouch {

class SoupAccount : public Account {
public:
    using Account::Account;

    void start_day() override;
    void archive(Archive& archive) override { archive.record(ids_, refused_a_cancel_, first_matches_); }

protected:
    template <class Message>
    void send(const Message& message, std::string_view tail = {}) {
        send_bytes(wire::bytes_of(message), tail);
    }

    /// The open order that the client knows by this id, or null.
    Ticket* find(std::string_view client_id);
    void bind(Ticket& ticket, std::string_view client_id);
    /// Frees a finished order's id. It stays used if `is_token`: tokens are unique for the day.
    void release(const Ticket& ticket, bool is_token);
    [[nodiscard]] bool is_used(std::string_view token) const { return ids_.contains(token); }
    void use_up(std::string_view token);
    [[nodiscard]] bool is_full() const { return open_orders >= most_open_orders || ids_.size() >= most_ids; }
    /// In order of arrival.
    [[nodiscard]] std::vector<OrderId> open_order_ids() const;

    /// The MPID that replies echo: the one given, or else the account's.
    [[nodiscard]] wire::Text<4> mpid_or_default(std::string_view mpid) const {
        return mpid.empty() ? spec.default_mpid() : mpid;
    }

    /// Each of these tells the operator what has become of the present message, and why.
    void ignore(std::string_view why);
    void note_refusal(const RejectCode& code);
    void ignore_used_token(std::string_view token);
    void ignore_unknown_token(std::string_view token);
    /// For a refusal by the core that the protocol has no reply for.
    void ignore(const Event& rejection);

    /// A new order's draft; null, with the reason in `fault`, if the account may not enter it.
    NewOrder* draft(std::string_view symbol, std::string_view mpid, RejectCode& fault);
    void enter_order(NewOrder& order, std::string_view mpid);
    /// A day order that comes after the close is accepted, and cancelled at once. Returns false for any other refusal.
    bool accept_and_cancel_if_late(const Event& rejection);
    /// Cancel Reject is sent once for an order. Is this that time?
    bool is_first_refused_cancel(const Event& rejection);
    /// A client that gets Trade Corrections goes on knowing a trade by its first match number.
    std::uint64_t first_match_of(const TradeChange& change);
    static char liquidity_of(const Ticket& order, const TradeChange& change);

    /// Cuts the order to an intended size, which counts what has been done already.
    void cancel_to(const Ticket& ticket, Quantity intended);
    /// OUCH Modify: a new size, and a move among sell, short and short exempt.
    void modify(const Ticket& ticket, char side, Quantity intended, bool may_grow);
    /// Sends the terms of an order as its replace. One with a `fault` or no shares cancels the order, and its id stays
    /// free.
    void replace(const Ticket& ticket, NewOrder& terms, std::string_view mpid, RejectCode fault);
    /// Does the core cancel the original because this replace of it was invalid?
    static bool cancels_original(const Event& rejection, Events later);

    std::string_view message_;  ///< The one being handled.

private:
    void send_bytes(std::string_view message, std::string_view tail);

    TextMap<OrderId> ids_;  ///< 0 for a token whose order is finished.
    std::set<OrderId> refused_a_cancel_;
    std::map<std::uint64_t, std::uint64_t> first_matches_;  ///< By the number that a correction has given.
    std::string objection_;                                 ///< The text of the last refusal of an MPID.
    bool is_entering_day_order_ = false;
};

}  // namespace venuesim::ouch

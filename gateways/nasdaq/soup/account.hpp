// What the accounts of OUCH 5.0, OUCH 4.2 and RASH have in common.
#pragma once

#include "gateways/nasdaq/codes.hpp"
#include "gateways/session/account.hpp"
#include "gateways/session/text_map.hpp"

namespace venuesim::ouch {

class SoupAccount : public Account {
public:
    using Account::Account;

    void start_day() override;
    void archive(Archive& archive) override { archive.record(ids_); }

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

    /// Cuts the order to an intended size, which counts what has been done already.
    void cancel_to(const Ticket& ticket, Quantity intended);
    /// OUCH Modify: a new size, and a move among sell, short and short exempt. It is silent if it changes nothing.
    void modify(const Ticket& ticket, char side, Quantity intended, bool may_grow);
    /// Sends the terms of an order as its replace.
    void replace(const NewOrder& terms);
    /// Does the core cancel the original because this replace of it was invalid?
    static bool cancels_original(const Event& rejection, Events later);

    std::string_view message_;  ///< The one being handled.

private:
    void send_bytes(std::string_view message, std::string_view tail);

    TextMap<OrderId> ids_;  ///< 0 for a token whose order is finished.
};

}  // namespace venuesim::ouch

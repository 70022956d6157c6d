// Execution reports. In the standard dialect they hold only tags and values of the stock dictionaries.
#pragma once

#include "gateways/fix/message.hpp"
#include "gateways/session/account.hpp"

namespace venuesim::fix {

/// Where an order stands, kept after it has finished.
struct OrderStatus {
    OrderId id = 0;  ///< 0 for an order that was never accepted.
    char status = '8';
    char side = '1';
    std::string symbol;
    Price limit = no_price;
    Quantity order_qty = 0;
    Quantity leaves = 0;
    Quantity filled = 0;
    Money traded_value = 0;

    void archive(Archive& archive) {
        archive.record(id, status, side, symbol, limit, order_qty, leaves, filled, traded_value);
    }
};

/// `ending` is the event that left the ticket as it is.
OrderStatus status_of(const Ticket& ticket, const Venue& venue, const Event* ending = nullptr);

class Reporter {
public:
    Reporter(const Account& account, const Venue& venue) : account_(account), venue_(venue) {}

    /// `type` is an ExecType of FIX 4.4, which is put into 4.2's terms if need be. `tags` are echoed from.
    Builder report(char type, const OrderStatus& order, std::string_view client_order, const Message& tags);
    void add_details(Builder& report, const Ticket& ticket, const Update& update) const;
    /// The reason and its explanation, in Text and in any tag that the dialect has for them.
    void add_refusal(Builder& message, const Event& event) const;
    /// The value for tag 103.
    [[nodiscard]] int reject_reason(Reason reason) const;

    [[nodiscard]] bool is_fix42() const { return account_.spec.fix_version == "FIX.4.2"; }
    [[nodiscard]] bool is_nasdaq() const {
        return account_.spec.dialect == Dialect::nasdaq || account_.spec.dialect == Dialect::flite;
    }

    void archive(Archive& archive) { archive.record(reports_); }
    void skip_reports(std::uint64_t count) { reports_ += count; }

private:
    void add_fill(Builder& report, const Ticket& ticket, const Update& update) const;

    const Account& account_;
    const Venue& venue_;
    std::uint64_t reports_ = 0;
};

/// "lop: Nasdaq 4757(c): limit 11.01 is above ..."
std::string explanation_of(const Event& event, const Venue& venue);

}  // namespace venuesim::fix

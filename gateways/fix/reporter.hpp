// Tells one account, and the drop copies of its firm, what happens to its orders. It remembers where each of them
// stands.
#pragma once

#include <map>
#include <set>

#include <boost/unordered/unordered_flat_map.hpp>

#include "gateways/fix/reports.hpp"

namespace venuesim::fix {

/// Values of tag 102.
enum class CancelRejectReason : std::uint8_t {
    too_late = 0,
    unknown_order = 1,
    exchange_choice = 2,
    pending = 3,
    duplicate_id = 6
};

/// The request that an event answers.
struct Answered {
    const Message* route = nullptr;  ///< The request, if it has routing fields of its own.
    std::string_view id{};           ///< Its ClOrdID; empty if there is no request.
    std::string_view order_id{};     ///< The order's ClOrdID until now.
};

class Reporter {
public:
    Reporter(const Account& account, OrderEntry& order_entry) : account_(account), order_entry_(order_entry) {}

    void note_new(OrderId order) { orders_[order] = {}; }
    [[nodiscard]] bool knows(OrderId order) const { return orders_.contains(order); }
    /// Of an open order or a finished one. For any other its id is 0.
    [[nodiscard]] OrderStatus status_for(OrderId order) const;
    /// A cancel of the client's is waiting to take effect.
    [[nodiscard]] bool has_pending_cancel(OrderId order) const { return pending_cancels_.contains(order); }

    /// `warning` goes before any explanation in Text.
    void report(const Ticket& ticket, const Update& update, const Answered& answered, std::string_view warning);
    void report(const Ticket& ticket, const TradeChange& change);
    /// `live` is the order that has this ClOrdID already, or 0.
    void reject_order(const Message& request, Grounds grounds, std::optional<int> reason = {}, OrderId live = 0);
    void reject_cancel(const Message& request, OrderId order, CancelRejectReason reason, const Grounds& grounds);
    void report_status(const Message& request, OrderId order);

    void start_day();
    void skip_reports(std::uint64_t count) { reports_ += count; }

    /// Starts each ExecID, to keep it apart from those of other runs. It comes with the account's first logon.
    std::string run;
    bool uses_osi_names = false;  ///< The client has last named a series in Symbol alone.
    bool tells_cancels = true;    ///< While this is false only the drop copies are told of them.

    // A snapshot has these in three places.
    void archive_orders(Archive& archive) { archive(orders_, cancelling_); }
    void archive_count(Archive& archive) { archive.record(reports_); }
    void archive_rest(Archive& archive) { archive(run, pending_cancels_, uses_osi_names); }

private:
    [[nodiscard]] OrderStatus status_of(const Ticket& ticket, const Event* ending) const;
    OrderReport start_report(const Ticket& ticket, const Message* route, Nanos time);
    void describe(OrderReport& report, const Ticket& ticket, const Update& update) const;
    void answer_pending_cancel(OrderReport& report, const Ticket& ticket, const std::string& cancel_id);
    void send_cancel_reject(const Message& route, const Answered& ids, bool is_replace, OrderId order,
                            CancelRejectReason reason, const Grounds& grounds, Nanos utc);
    void send(const OrderReport& report, bool is_for_owner = true);
    void remember(const OrderStatus& status, const Ticket& ticket);
    std::string next_id();
    [[nodiscard]] std::string fill_id(std::uint64_t match, Side side) const;
    [[nodiscard]] Date date() const;
    [[nodiscard]] SeriesSpelling spelling() const;
    Nanos utc_of(Nanos time);

    const Account& account_;
    OrderEntry& order_entry_;
    std::uint64_t reports_ = 0;
    boost::unordered_flat_map<OrderId, OrderStatus> orders_;  ///< An open order's has only what its ticket lacks.
    std::set<OrderId> cancelling_;
    std::map<OrderId, std::string> pending_cancels_;  ///< The ClOrdID of each, if the client asked for it.
    Message tags_;                                    ///< Of the order that is being reported.
    std::string foreign_id_;                          ///< Its id, if it came by another protocol.
    Nanos offset_hour_ = -1;
    Nanos utc_offset_ = 0;  ///< New York's, in that hour.
};

}  // namespace venuesim::fix

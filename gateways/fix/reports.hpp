// What a report says, and its wording in a reader's version and dialect. The owner and each drop copy are sent one
// report, each in their own wording, so they agree on its ids and times.
#pragma once

#include "gateways/fix/dialects/dialect.hpp"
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
    std::uint64_t requeues = 0;  ///< How many replaces have cost it its place.
    Quantity broken = 0;         ///< Shares that breaks and corrections have taken out of `filled`.

    void archive(Archive& archive) {
        archive.record(id, status, side, symbol, limit, order_qty, leaves, filled, traded_value, requeues, broken);
    }
};

/// Where a dialect renumbers an order, it adds this to its OrderID, whose last digits are still the venue's number.
inline constexpr OrderId order_id_step = 1'000'000'000'000;

/// Why a request was refused, or an order cancelled.
struct Grounds {
    std::string text{};
    Reason reason = Reason::none;
    char letter = 0;  ///< Nasdaq's, as in RASH.
    int ouch5_code = 0;
};

/// How a report names a series when its order's own tags do not.
enum class SeriesSpelling : std::uint8_t { no_series, by_root, by_name };

struct OrderReport {
    const Message& tags;   ///< The order's, which are echoed.
    const Message& route;  ///< Whose routing fields are returned.
    char type = 0;         ///< An ExecType of FIX 4.4.
    OrderStatus order{};
    std::string_view client_order{};
    std::string_view previous_client_order{};
    std::string_view request_id{};  ///< Of a status request.
    std::string id{};
    Nanos utc = 0;
    Grounds grounds{};
    std::optional<int> reject_reason{};  ///< Tag 103, if that does not follow from the grounds.

    // Of a fill, a break or a correction
    Quantity last_qty = 0;
    Price last_price = 0;
    std::uint64_t match = 0;
    char liquidity = 0;
    std::string_view away_market{};
    std::uint64_t changed_match = 0;
    std::string changed_id{};

    // Of a restatement
    bool is_repricing = false;
    Price working_price = no_price;
    Price shown_price = no_price;
    Quantity prevented = 0;  ///< Shares that self-trade prevention has taken off.

    const Account* owner = nullptr;  ///< Null for an order from the control port.
    std::string_view mpid{};
};

/// The ExecutionReport. It is empty if the reader's dialect has no such report.
Builder worded_for(const AccountSpec& reader, const OrderReport& report, SeriesSpelling spelling);

/// Adds OrderID.
void add_order_id(Builder& message, const OrderStatus& order, const DialectTable& dialect);
/// Adds Text, and TransactTime.
void add_grounds_and_time(Builder& message, const Grounds& grounds, Nanos utc, const DialectTable& dialect);

/// "lop: Nasdaq 4757(c): limit 11.01 is above ..."
std::string explanation_of(const Event& event, const Venue& venue);
Grounds grounds_of_rejection(const Event& event, const Venue& venue);
/// For a request that the venue never saw.
Grounds grounds_of_refusal(const InputError& refusal);

}  // namespace venuesim::fix

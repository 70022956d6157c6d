// Mass cancels. Each dialect reads its own message into one request, and this finds the orders that it means.
#pragma once

#include <set>

#include "gateways/fix/dialects/dialect.hpp"
#include "gateways/session/account.hpp"

namespace venuesim::fix {

// Sets of orders, by their time in force.
inline constexpr unsigned day_orders = 1;
inline constexpr unsigned opening_orders = 2;
inline constexpr unsigned closing_orders = 4;
inline constexpr unsigned standing_orders = 8;  ///< Those that outlive the day.
inline constexpr unsigned all_orders = 15;

/// What a request does to its MPID's later orders. A lockout holds only for the request's symbol, if it has one.
enum class EntryChange : std::uint8_t { none, block, unblock, lock_out };

struct MassCancelRequest {
    // An order must pass every filter that is not empty.
    std::string symbol{};
    std::optional<Side> side{};
    std::string_view mpid{};
    std::string_view group{};
    unsigned lifetimes = all_orders;
    bool spans_sessions = false;        ///< It reaches the firm's other accounts, on every protocol.
    Nanos closing_orders_stay_for = 0;  ///< So long before the close, it passes them over.

    bool cancels = true;
    EntryChange entry = EntryChange::none;
    std::string_view reply_type{};  ///< With none, only a refusal is answered, by a Cancel Reject.
    bool is_answered_last = false;
    bool reports_each = true;
    std::string_view refusal{};  ///< Why nothing is done.
};

/// A request with the message's Symbol and Side.
MassCancelRequest filtered_by(const Message& message);
/// FIX 4.4's Order Mass Cancel Request, and its report.
std::optional<MassCancelRequest> read_order_mass_cancel(const Message& message);
void answer_order_mass_cancel(Builder& reply, const Message& message, const MassCancelRequest& request,
                              std::size_t cancelled);

/// In order of arrival.
std::vector<OrderId> orders_for(const MassCancelRequest& request, const Account& sender, OrderEntry& order_entry);

/// The MPIDs whose new orders are refused, in every symbol or in one.
class EntryBlocks {
public:
    static constexpr std::size_t most = 1'000;

    void apply(EntryChange change, std::string_view mpid, std::string_view symbol);
    /// Cboe's RiskReset: S ends the symbol's lockout, and F the MPID's.
    void reset(std::string_view letters, std::string_view mpid, std::string_view symbol);
    void add(const EntryBlocks& others) {
        if (&others != this) keys_.insert(others.keys_.begin(), others.keys_.end());
    }
    [[nodiscard]] bool blocks(std::string_view mpid, std::string_view symbol) const;
    [[nodiscard]] bool is_full() const { return keys_.size() >= most; }

    void archive(Archive& archive) { archive(keys_); }

private:
    std::set<std::string> keys_;
};

}  // namespace venuesim::fix

// An account's market data and security status. It is told only what the books display, so hidden interest cannot leak.
#pragma once

#include <map>
#include <set>

#include "gateways/fix/market_data/subscription.hpp"
#include "gateways/session/account.hpp"
#include "gateways/session/market_watcher.hpp"

namespace venuesim::fix {

/// A message of such a type is worthless once it is old, so it is neither resent nor kept for a later connection.
inline bool is_market_data(std::string_view type) {
    return type == "W" || type == "X" || type == "Y" || type == "y" || type == "f";
}

class MarketData final : public MarketWatcher {
public:
    /// Each symbol of a request counts as one.
    static constexpr std::size_t most_subscriptions = 1'000;
    static constexpr std::size_t most_subscriptions_to_a_symbol = 8;
    /// The orders and symbols that an account's requests may have the venue read, in a second of its clock.
    static constexpr std::int64_t most_work = 500'000;

    MarketData(Account& account, OrderEntry& order_entry) : account_(account), order_entry_(order_entry) {}

    static bool takes(std::string_view type) { return type == "V" || type == "e" || type == "x"; }
    void handle(const Message& message);
    void archive(Archive& archive);

    void on_event(const Event& event, std::uint64_t match) override;
    void on_settled(std::span<const DisplayChange> changes) override;
    void on_trade_changed(const TradeChange& change) override;
    void on_unwatched() override;

private:
    struct StatusRequest {
        std::string id;
        SecurityName name;

        void archive(Archive& archive) { archive.record(id, name.root, name.suffix, name.terms); }
    };
    /// What the client has asked to follow in one symbol.
    struct Followed {
        std::vector<Subscription> books;
        std::vector<StatusRequest> statuses;
        std::optional<ShownBook> shown;   ///< While there are `books`.
        std::vector<PublicTrade> trades;  ///< Of the present command.

        void archive(Archive& archive) { archive.record(books, statuses); }
    };

    void request_books(const Message& message);
    std::optional<RequestFault> give_books(const Message& message);
    void request_status(const Message& message);
    bool drop_books(std::string_view id);
    bool drop_status(std::string_view id);
    void forget_unused();

    /// Throws InputError for what the venue does not list.
    SymbolId symbol_for(const SecurityName& name);
    void tell_status(const Event& event);
    [[nodiscard]] std::string lack_of_room(std::span<const SymbolId> symbols) const;
    bool may_work();
    void send(const Builder& message);
    void send_status(const StatusRequest& request, int status, std::string_view why, bool is_unsolicited);
    void send_present_status(const StatusRequest& request, SymbolId security, bool is_unsolicited);
    void refuse(const Message& message, std::string_view id, char reason, std::string_view why);

    Account& account_;
    OrderEntry& order_entry_;
    std::map<SymbolId, Followed> followed_;
    std::set<SymbolId> changed_;  ///< By the present command.
    bool is_open_ = false;        ///< The venue, as subscribers know it.
    std::int64_t work_ = 0;
    Nanos work_second_ = 0;
};

}  // namespace venuesim::fix

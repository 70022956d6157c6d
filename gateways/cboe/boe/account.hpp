// A BOE session's orders and quotes. Its requests are in orders.cpp, quotes.cpp and purges.cpp, and what it is told of
// its orders is in reports.cpp.
#pragma once

#include <map>
#include <set>

#include "gateways/cboe/boe/codec.hpp"
#include "gateways/cboe/boe/reasons.hpp"
#include "gateways/session/order_entry.hpp"

namespace venuesim::boe {

/// A ticket's `request` is a New Order with the present terms. A quote's is too, with its QuoteUpdateID for a ClOrdID,
/// and a quote has no `client_id`.
class BoeAccount final : public Account {
public:
    using Account::Account;

    void on_message(std::string_view message) override;
    void claim(Ticket& ticket) override;
    void on_rejected(const Event& event, Events later) override;
    void on_update(Ticket& ticket, const Update& update) override;
    void on_trade_changed(const Ticket& order, const TradeChange& change) override;
    void on_redisplayed(const Ticket& ticket, Quantity qty, Price shown, bool is_refill) override;
    void on_system_event(char code) override;
    void start_day() override;
    void archive(Archive& archive) override;
    void skip_reply_ids(std::uint64_t next_number) override;
    [[nodiscard]] bool can_own(const Ticket& ticket) const override;

private:
    using QuoteKey = std::pair<SymbolId, Side>;

    /// One entry of the present Quote Update, and what has become of it.
    struct QuoteOutcome {
        std::optional<QuoteKey> key{};  ///< Nothing if the core is not to hear of it.
        bool deletes = false;
        char result = 'u';
        OrderId order = 0;
        std::optional<Event> rejection{};
        std::string restatement{};  ///< If Price Adjust has moved it. This follows the fills that it had on the way.
    };

    // account.cpp
    Objection carry_out();
    void send(std::string reply);
    void refuse(const Objection& objection);
    void warn(std::string_view text);
    [[nodiscard]] std::string explanation_of(const Event& event) const;
    [[nodiscard]] Nanos utc_of(Nanos time) const;
    Ticket* own_ticket(OrderId order);
    Objection check_efid(char code);

    // orders.cpp
    Objection enter_order();
    Objection modify_order();
    Objection replace(const Ticket& ticket);
    Objection cancel_order();
    Ticket* find_order(std::string_view client_id);

    // quotes.cpp
    Objection update_quotes();
    Objection check_quote_update();
    Objection read_quotes(Bulk& bulk);
    void finish_quote_update(std::vector<std::string> replies);
    [[nodiscard]] Objection common_refusal() const;
    QuoteOutcome* outcome_for(SymbolId symbol, Side side);
    Ticket* find_quote(const QuoteKey& key);
    void note_quote_terms(Ticket& ticket, const QuoteOutcome& outcome);
    void report_quote(Ticket& ticket, const Update& update);

    // purges.cpp
    Objection cancel_together();
    std::size_t cancel_chosen(const Purge& scope, std::string_view instructions);
    [[nodiscard]] bool is_chosen(const Order& order, std::string_view instructions) const;
    Objection reset_risk(std::optional<SymbolId> root);
    Objection answer_reset_risk();
    void lock_group(std::int64_t group, bool is_locked);
    [[nodiscard]] Objection check_group() const;

    // reports.cpp
    [[nodiscard]] ItemValues report_on(const Ticket& ticket, Nanos time) const;
    [[nodiscard]] ItemValues report_on(const Ticket& ticket, const Update& update) const;
    void report_order(Ticket& ticket, const Update& update);

    std::int64_t last_sequence_ = 0;
    TextMap<OrderId> orders_;  ///< By ClOrdID.
    std::map<QuoteKey, OrderId> quotes_;
    std::set<std::int64_t> locked_groups_;                  ///< The same in each BOE account of a firm.
    std::map<std::uint64_t, std::uint64_t> first_matches_;  ///< By the number that a correction has given.

    // About the message being handled.
    Kind kind_{};
    Decoded request_;
    ItemValues modified_;  ///< The order as a Modify Order would have it.
    bool was_refused_ = false;
    bool hides_cancels_ = false;
    char cancel_code_ = 0;  ///< For a cancel that the account sends by itself.
    std::vector<QuoteOutcome> outcomes_;
    std::optional<std::vector<std::string>> deferred_;  ///< Replies that must follow a quote's acknowledgement.
};

}  // namespace venuesim::boe

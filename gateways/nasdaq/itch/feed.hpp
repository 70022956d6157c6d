// Writes TotalView-ITCH 5.0.
#pragma once

#include <set>

#include <boost/unordered/unordered_flat_map.hpp>

#include "gateways/nasdaq/itch/relay.hpp"
#include "gateways/nasdaq/itch/subscriber_book.hpp"
#include "gateways/session/feed.hpp"
#include "orders/state/order.hpp"

namespace venuesim::itch {

class Feed final : public venuesim::Feed {
public:
    explicit Feed(const Venue& venue);

    [[nodiscard]] std::size_t most_symbols() const override;
    [[nodiscard]] bool carries(SymbolId symbol) const override;
    void announce_session() override;
    void advance_to(Nanos moment) override;
    void catch_up() override;
    [[nodiscard]] Nanos next_due() const override;
    void list(SymbolId symbol, bool has_changed) override;
    [[nodiscard]] bool is_listed(SymbolId symbol) const override;
    void report(const Event& event, std::uint64_t match) override;
    void change_trade(const TradeChange& change) override;
    void add(const DisplayChange& change, const DisplayNames& names) override;
    void execute(const DisplayChange& change, Price price, std::uint64_t match, bool printable) override;
    void reduce(const DisplayChange& change) override;
    [[nodiscard]] bool can_replace(const DisplayChange& removal, bool attributed) const override;
    void replace(const DisplayChange& removal, const DisplayChange& addition, const DisplayNames& names) override;

    void mirror() override { mirrors_ = true; }
    void begin_relay(const std::string& message, SymbolId symbol) override { relay_.emplace(message, symbol, blocks); }
    void end_relay() override;

    void end_day() override;
    void carry_over(SymbolId symbol) override;
    void archive(Archive& archive, std::span<const DisplayChange> displays) override;

    void recall(std::string_view recorded_blocks) override { recalled_.read(recorded_blocks); }
    [[nodiscard]] bool shows_what_it_recalls() const override;
    std::uint64_t delete_recalled() override;

private:
    struct Shown {
        std::uint64_t reference = 0;
        Quantity qty = 0;
        bool attributed = false;
    };

    template <class Message>
    void send(Message message, SymbolId symbol, std::string_view tail = {});
    void send_system_events(std::size_t count);
    [[nodiscard]] std::size_t system_events_due(bool has_day_ended) const;
    void send_empty_imbalances(Nanos through);
    void send_breaker_levels();
    void report_operational_halt(SymbolId symbol, bool is_halted);
    void report_status(const Event& event);
    void report_imbalance(const Event& event);
    [[nodiscard]] bool is_relayed(const DisplayChange& change) const { return relay_ && is_recorded(change.id); }
    /// Takes the shares off, and gives what is then left.
    Shown take_off(const DisplayChange& change);

    const Venue& venue_;
    const bool venue_has_series_;
    bool has_started_ = false;
    std::size_t system_events_sent_ = 0;
    std::int64_t breaker_level_ = 0;
    std::vector<bool> listed_;
    std::set<SymbolId> operationally_halted_;
    std::vector<Nanos> imbalance_sent_at_;  ///< By symbol.
    Nanos imbalances_through_ = time;       ///< Every symbol has had its messages up to then.
    boost::unordered_flat_map<const Slice*, Shown> shown_;
    SubscriberBook recalled_;
    bool mirrors_ = false;
    std::optional<Relay> relay_;
};

}  // namespace venuesim::itch

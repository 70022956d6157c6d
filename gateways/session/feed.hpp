// A market data feed. It is told only what the book displays, so hidden interest cannot leak.
#pragma once

#include <span>

#include "book/display_change.hpp"
#include "gateways/session/account_spec.hpp"
#include "orders/base/archive.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {

/// A reference, for a feed that otherwise names an order by its id.
constexpr std::uint64_t apart_from_order_ids(std::uint64_t reference) { return reference + (std::uint64_t{1} << 48U); }

struct TradeChange;

/// What a feed may call something that a book newly displays.
struct DisplayNames {
    std::uint64_t reference = 0;  ///< No other display of the day has had it.
    std::uint64_t lasting = 0;    ///< The order's id, until a refill gives it a number apart from those.
    std::string_view mpid{};      ///< Empty for an anonymous order.
    bool is_refill = false;
};

class Feed {
public:
    explicit Feed(Nanos now) : time(now) {}
    Feed(const Feed&) = delete;
    Feed& operator=(const Feed&) = delete;
    virtual ~Feed() = default;

    /// How many symbols its messages can tell apart.
    [[nodiscard]] virtual std::size_t most_symbols() const = 0;
    /// It is told nothing about a symbol that it cannot name.
    [[nodiscard]] virtual bool carries(SymbolId symbol) const = 0;

    /// Sends the system events that the venue's clock has passed.
    virtual void announce_session() = 0;
    /// Sends what the clock alone has made due before an event at `moment`, and sets `time` to that.
    virtual void advance_to(Nanos moment) = 0;
    /// The same once a command that has moved the clock has no more events.
    virtual void catch_up() = 0;
    virtual void end_command() {}
    /// When it next has something to say that no event prompts; `unlimited` if it has nothing.
    [[nodiscard]] virtual Nanos next_due() const = 0;

    /// Puts a symbol in the directory: once, and again whenever it `has_changed`.
    virtual void list(SymbolId symbol, bool has_changed) = 0;
    [[nodiscard]] virtual bool is_listed(SymbolId symbol) const = 0;

    /// Hidden trades, auctions, imbalances and changes of trading state.
    virtual void report(const Event& event, std::uint64_t match) = 0;

    /// A trade that it has reported is broken or corrected.
    virtual void change_trade(const TradeChange& change) = 0;

    virtual void add(const DisplayChange& change, const DisplayNames& names) = 0;
    virtual void execute(const DisplayChange& change, Price price, std::uint64_t match, bool printable) = 0;
    virtual void reduce(const DisplayChange& change) = 0;
    /// Does the change remove a whole slice? A replace cannot say that attribution has changed.
    [[nodiscard]] virtual bool can_replace(const DisplayChange& removal, bool attributed) const = 0;
    virtual void replace(const DisplayChange& removal, const DisplayChange& addition, const DisplayNames& names) = 0;

    // These three are for a feed in whose format days are recorded.
    /// From now on a recording says all that there is to say of the day and its symbols, so the feed adds only orders.
    virtual void mirror() {}
    /// A recording's own message stands for what it does to the recorded orders between these two calls.
    virtual void begin_relay(const std::string& /*message*/, SymbolId /*symbol*/) {}
    virtual void end_relay() {}

    /// Sends the system events that are left. A new day has a new feed.
    virtual void end_day() = 0;
    /// Lists a symbol for a new day, with the halt and the short sale restriction that it brings along.
    virtual void carry_over(SymbolId symbol) = 0;
    /// For a snapshot. `displays` are all that the venue shows in the symbols that it carries.
    virtual void archive(Archive& archive, std::span<const DisplayChange> displays) = 0;

    // For a journal that another release wrote, whose messages may not be those that this one would have sent.
    /// Reads some of the day's messages, in their order.
    virtual void recall(std::string_view recorded_blocks) = 0;
    /// Do they leave a subscriber with the orders that this feed takes it to have?
    [[nodiscard]] virtual bool shows_what_it_recalls() const = 0;
    /// Deletes the orders that they leave, forgets its own, and gives the highest reference number among the messages.
    virtual std::uint64_t delete_recalled() = 0;

    Nanos time;          ///< For the messages that follow.
    std::string blocks;  ///< The messages so far.
};

}  // namespace venuesim

// Writes TotalView-ITCH 5.0. It is told only what the book displays, so hidden interest cannot leak.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include "venuesim/venuesim.hpp"

namespace venuesim {
struct DisplayChange;
struct Slice;
}  // namespace venuesim

namespace venuesim::itch {

class Feed {
public:
    explicit Feed(const Venue& venue) : time(venue.now()), venue_(venue) {}

    /// Sends the system events that the venue's clock has passed.
    void announce_session();
    [[nodiscard]] bool has_started() const { return has_started_; }

    /// Puts a symbol in the directory: once, and again whenever it `has_changed`.
    void list(SymbolId symbol, bool has_changed = false);
    [[nodiscard]] bool is_listed(SymbolId symbol) const;

    /// Hidden trades, auctions, imbalances and changes of trading state.
    void report(const Event& event, std::uint64_t match);

    /// `mpid` is empty for an anonymous order.
    void add(const DisplayChange& change, std::uint64_t reference, std::string_view mpid);
    void execute(const DisplayChange& change, Price price, std::uint64_t match, bool printable);
    void reduce(const DisplayChange& change);
    /// Does the change remove a whole slice? A replace cannot say that attribution has changed.
    [[nodiscard]] bool can_replace(const DisplayChange& removal, bool attributed) const;
    void replace(const DisplayChange& removal, const DisplayChange& addition, std::uint64_t reference);

    Nanos time;          ///< For the messages that follow.
    std::string blocks;  ///< The messages so far.

private:
    struct Shown {
        std::uint64_t reference = 0;
        Quantity qty = 0;
        bool attributed = false;
    };

    template <class Message>
    void send(Message message, SymbolId symbol, std::string_view tail = {});
    void send_system_events(std::size_t count);
    void report_status(const Event& event);
    void report_imbalance(const Event& event);
    /// Takes the shares off, and gives what is then left.
    Shown take_off(const DisplayChange& change);

    const Venue& venue_;
    std::size_t system_events_sent_ = 0;
    bool has_started_ = false;
    std::int64_t breaker_level_ = 0;
    std::vector<bool> listed_;
    boost::unordered_flat_map<const Slice*, Shown> shown_;
};

}  // namespace venuesim::itch

#include "perf/support/firm_flow.hpp"

#include <algorithm>
#include <bitset>
#include <map>

#include "orders/base/random.hpp"
#include "perf/support/textbook_book.hpp"

namespace venuesim::perf {
namespace {

/// For each order, the earlier orders that it ever trades with.
using Counterparties = std::map<OrderId, std::vector<OrderId>>;

Counterparties find_counterparties(const Workload& workload) {
    Counterparties earlier;
    TextbookBook book(1);
    for (const Message& message : workload.messages) {
        for (const Event& event : send(book, message)) {
            if (event.kind != EventKind::trade) continue;
            earlier[std::max(event.id, event.other)].push_back(std::min(event.id, event.other));
        }
    }
    return earlier;
}

/// Draws each order's firm from those that it never trades with. So every firm rests and takes on both sides,
/// and self-trade prevention has to look at each match, but never fires.
class Senders {
public:
    explicit Senders(const Workload& workload) : earlier_(find_counterparties(workload)) {}

    FirmMessage assign(const Message& message) {
        if (!message.is_new_order()) return {message};
        std::bitset<firm_count> met;
        if (const auto found = earlier_.find(message.id); found != earlier_.end()) {
            for (const OrderId other : found->second) met.set(firms_[other]);
        }
        if (met.all()) throw std::runtime_error("an order trades with every firm");
        std::uint8_t port = draw_port();
        while (met[port / ports_a_firm]) port = draw_port();
        firms_.resize(message.id + 1);
        firms_[message.id] = port / ports_a_firm;
        return {.base = message, .port = port};
    }

private:
    std::uint8_t draw_port() { return static_cast<std::uint8_t>(random_.next() % (firm_count * ports_a_firm)); }

    Counterparties earlier_;
    std::vector<std::size_t> firms_;  ///< By order id.
    Random random_{2};
};

/// Quotes from none to three ticks behind the book's best prices, and steps aside for an order that it would affect.
class AwayMarket {
public:
    /// The quote, if any, that comes just before this message.
    std::optional<FirmMessage> quote_before(const Message& next) {
        std::optional<FirmMessage> quote;
        if (random_.chance(10) || is_in_way(next) || has_fallen_behind()) quote = move(next);
        send(book_, next);
        return quote;
    }

private:
    static constexpr Price furthest = 3 * cent;

    /// An order that rests must not lock the quote. An IOC may, but must not go through it.
    static Price nearest_allowed(const Message& order) {
        const Price gap = order.kind == Message::Kind::ioc ? 0 : cent;
        return order.side == Side::buy ? order.price + gap : order.price - gap;
    }

    [[nodiscard]] bool is_in_way(const Message& next) const {
        if (next.kind == Message::Kind::cancel) return false;
        return next.side == Side::buy ? ask_ < nearest_allowed(next) : bid_ > nearest_allowed(next);
    }

    [[nodiscard]] Price best_bid() const { return book_.best({}, Side::buy).value_or(starting_price - cent); }
    [[nodiscard]] Price best_ask() const { return book_.best({}, Side::sell).value_or(starting_price + 2 * cent); }
    [[nodiscard]] bool has_fallen_behind() const {
        return best_bid() - bid_ > furthest || ask_ - best_ask() > furthest;
    }

    FirmMessage move(const Message& next) {
        // It tries a few times for a change of price: the next order may leave it no choice.
        const std::pair before(bid_, ask_);
        for (int tries = 0; tries < 10 && std::pair(bid_, ask_) == before; ++tries) {
            bid_ = best_bid() - random_.between(0, furthest / cent) * cent;
            ask_ = best_ask() + random_.between(0, furthest / cent) * cent;
            if (is_in_way(next)) (next.side == Side::buy ? ask_ : bid_) = nearest_allowed(next);
        }
        return {.base = {.price = static_cast<std::int32_t>(bid_),
                         .qty = static_cast<std::int32_t>(100 * random_.between(1, 5))},
                .kind = FirmMessage::Kind::quote,
                .spread = static_cast<std::int16_t>((ask_ - bid_) / cent)};
    }

    TextbookBook book_{1};
    Price bid_ = 0;
    Price ask_ = 0;
    Random random_{3};
};

}  // namespace

constinit const std::optional<Attributes> port_defaults = Attributes{.stp = SelfTrade::cancel_newest};

std::vector<FirmMessage> as_firms_send(const Workload& workload) {
    Senders senders(workload);
    AwayMarket away;
    std::vector<FirmMessage> flow;
    for (std::size_t sent = 0; const Message& message : workload.messages) {
        if (sent++ % messages_a_millisecond == 0) flow.push_back({.kind = FirmMessage::Kind::clock});
        if (const auto quote = away.quote_before(message)) flow.push_back(*quote);
        flow.push_back(senders.assign(message));
    }
    return flow;
}

}  // namespace venuesim::perf

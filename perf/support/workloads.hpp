// Seeded order flow for the benchmarks, made before the clock starts. docs/explanations/performance.md describes each.
#pragma once

#include <vector>

#include "perf/support/textbook_book.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim::perf {

/// Small, so that reading the workload costs both contenders little.
struct Message {
    enum class Kind : std::uint8_t { add, ioc, cancel, replace };

    std::uint32_t id = 0;
    std::int32_t price = 0;
    std::int32_t qty = 0;  ///< In a cancel, 0 is all.
    std::uint16_t symbol_number = 0;
    Kind kind = Kind::add;
    Side side = Side::buy;

    [[nodiscard]] SymbolId symbol() const { return static_cast<SymbolId>(symbol_number); }

    [[nodiscard]] bool is_new_order() const { return kind == Kind::add || kind == Kind::ioc; }
};

struct Workload {
    std::vector<Message> messages;
    std::size_t symbols = 1;
    std::size_t resting = 0;  ///< At the end.
};

inline constexpr std::size_t full_length = 2'000'000;
inline constexpr Price starting_price = 200 * dollar;

struct Flow {
    double lifetime = 300;  ///< Scales how many steps an order lives.
    double spacing = 1;     ///< Scales how far behind the touch orders are placed.
    double swing = 0;       ///< How far the mid swings, from trough to peak, as a share of its start.
    std::size_t symbols = 1;
    std::size_t unique_within = 0;  ///< No new order has the side, price and size of one this many messages before.
    Sharing sharing = Sharing::by_time;  ///< It decides which orders are filled, and so which are left to cancel.
    Price tick = cent;
    std::size_t first_symbol = 0;  ///< A series comes after its root.
};

inline constexpr Flow touch_flow{};
inline constexpr Flow deep_flow{.lifetime = 10'000};
inline constexpr Flow wide_flow{.lifetime = 3'000, .spacing = 25, .swing = 0.6};
inline constexpr Flow symbols_flow{.symbols = 8'000};
inline constexpr Flow parity_flow{.sharing = Sharing::parity};
inline constexpr Flow series_flow{.sharing = Sharing::pro_rata_nearest, .tick = 5 * cent, .first_symbol = 1};
inline constexpr Flow pro_rata_flow{.sharing = Sharing::pro_rata};

Workload generate(const Flow& flow, std::size_t length = full_length);

/// Orders that only ever add to the book, over a thousand levels.
Workload resting_bids(std::size_t count);

/// Sends one message to a Venue or a TextbookBook.
template <class Book>
[[gnu::always_inline]] inline Events send(Book& book, const Message& message) {
    using Kind = Message::Kind;
    if (message.kind == Kind::cancel) {
        return book.submit(message.qty == 0 ? Cancel{message.id} : Cancel{message.id, message.qty});
    }
    if (message.kind == Kind::replace) return book.submit(Replace{.id = message.id, .price = message.price});
    return book.submit(NewOrder{.id = message.id,
                                .side = message.side,
                                .qty = message.qty,
                                .price = message.price,
                                .symbol = message.symbol(),
                                .tif = message.kind == Kind::ioc ? TimeInForce::ioc : TimeInForce::day});
}

}  // namespace venuesim::perf

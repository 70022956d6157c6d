// Recorded order flow and quotes, whatever their file format.
#pragma once

#include <algorithm>
#include <memory>
#include <span>

#include "text/input.hpp"
#include "venuesim/commands.hpp"
#include "venuesim/events.hpp"

namespace venuesim {

/// Order numbers from here up stand for shares that were on the book before the recording began.
inline constexpr OrderId first_seed_id = OrderId{1} << 62U;

/// One message of a recording.
struct Record {
    enum class Kind : std::uint8_t {
        other,  ///< It changes nothing.
        add,
        reduce,
        remove,
        replace,
        modify,  ///< A new size and price. The order keeps its place if it only shrinks.
        execute,
        execute_in_cross,
        clear,  ///< Every order in the symbol goes.
        sale,   ///< A hidden order traded.
        cross,
        halt,
        resume,
        ssr_on,
        ssr_off,
        quote,  ///< Another market's.
    };

    /// About a message that is a little further on. It has not been checked, and may be nonsense.
    struct Hint {
        OrderId id = 0;          ///< 0 for no hint.
        Price price = no_price;  ///< Only for a new order.
        std::uint16_t locate = 0;
        Side side = Side::buy;
    };

    Kind kind = Kind::other;
    Side side = Side::buy;
    Cross cross = Cross::open;
    bool is_message = true;    ///< False for what a reader has added, such as a seed.
    std::uint16_t locate = 0;  ///< The same for every message about one symbol.
    /// Set unless the record names an open order; empty if the file does not say. It lasts until the next record.
    std::string_view symbol;
    Nanos time = 0;
    OrderId id = 0;
    OrderId new_id = 0;
    Quantity qty = 0;
    Price price = no_price;
    Hint coming;
    std::string_view market;
    QuoteSide bid;
    QuoteSide ask;

    [[nodiscard]] bool names_open_order() const { return kind >= Kind::reduce && kind <= Kind::execute_in_cross; }
};

std::span<const std::string_view> words_of(Record::Kind);

class Recording {
public:
    Recording() = default;
    Recording(const Recording&) = delete;
    Recording& operator=(const Recording&) = delete;
    virtual ~Recording() = default;

    /// Returns false at the end. Throws PlacedError for a malformed or truncated message.
    virtual bool next(Record& record) = 0;
    /// Where the last record is: its line in a text file, or its number in a binary one, from 1.
    [[nodiscard]] virtual std::uint64_t position() const = 0;
    /// What the user should know about the file so far; usually nothing.
    [[nodiscard]] virtual std::string warning() const { return {}; }
};

/// Throws InputError unless the record's number, size and price are ones that an order can have.
void require_sound(const Record& record);

}  // namespace venuesim

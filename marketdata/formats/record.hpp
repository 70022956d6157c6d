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
        suspend,  ///< An operational halt, of the market with the letter in `market`.
        unsuspend,
        imbalance,  ///< `qty` shares are paired at `price`.
        // These four say nothing of the market as it moves.
        listing,  ///< `qty` is the round lot.
        hours,
        await,  ///< The recording will have this cross, so the symbol waits for it.
        news,   ///< It is only there to be published.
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
    bool tells_side = false;   ///< For a sale: `side` is that of the hidden order.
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
    Quantity unpaired = 0;  ///< For an imbalance, on `side`.
    Nanos opens = 0;        ///< For hours; 0 if it does not say.
    Nanos closes = 0;
    std::string_view itch;  ///< The message as it was, if the file is ITCH.

    [[nodiscard]] bool names_open_order() const { return kind >= Kind::reduce && kind <= Kind::execute_in_cross; }
    [[nodiscard]] bool is_background() const {
        return kind == Kind::other || (kind >= Kind::listing && kind <= Kind::news);
    }
};

/// A record with its own copies of the text that it points to, for a reader that looks ahead.
class KeptRecord {
public:
    KeptRecord(const Record& record, std::uint64_t place)
        : position(place), record_(record), symbol_(record.symbol), market_(record.market), itch_(record.itch) {}

    /// It lasts until this is moved.
    Record& get() {
        record_.symbol = symbol_;
        record_.market = market_;
        record_.itch = itch_;
        return record_;
    }
    [[nodiscard]] Record::Kind kind() const { return record_.kind; }
    [[nodiscard]] Nanos time() const { return record_.time; }

    std::uint64_t position;

private:
    Record record_;
    std::string symbol_;
    std::string market_;
    std::string itch_;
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
    [[nodiscard]] virtual std::vector<std::string> warnings() const { return {}; }
    /// Known once the first record has been read; 0 if neither the file nor its name says.
    [[nodiscard]] virtual Date date() const { return 0; }
};

/// Feeds write a share class as BRK.B, BRK B, BRK/B or BRK-B. This is the same for all of them.
std::string symbol_key(std::string_view symbol);

/// Throws InputError unless the record's number, size and price are ones that an order can have.
void require_sound(const Record& record);

}  // namespace venuesim

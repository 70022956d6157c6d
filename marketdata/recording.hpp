// Recorded order flow, whatever its file format.
#pragma once

#include <algorithm>
#include <memory>

#include "text/input.hpp"

namespace venuesim {

/// One message of a recording.
struct Record {
    enum class Kind : std::uint8_t {
        other,  ///< It does not change the book.
        add,
        reduce,
        remove,
        replace,
        execute,
        execute_in_cross,
    };

    Kind kind = Kind::other;
    Side side = Side::buy;
    std::uint16_t locate = 0;  ///< The same for every message about one symbol.
    std::string_view symbol;   ///< Set in an add. It lasts until the next record.
    Nanos time = 0;
    OrderId id = 0;
    OrderId new_id = 0;
    Quantity qty = 0;
    Price price = no_price;
};

class Recording {
public:
    Recording() = default;
    Recording(const Recording&) = delete;
    Recording& operator=(const Recording&) = delete;
    virtual ~Recording() = default;

    /// Returns false at the end. Throws PlacedError for a malformed or truncated message.
    virtual bool next(Record& record) = 0;
    [[nodiscard]] virtual std::string_view format() const = 0;
    /// Where the last record is: its line in a text file, or its number in a binary one, from 1.
    [[nodiscard]] virtual std::uint64_t position() const = 0;
};

/// Recognises the format by content. `input` must outlive the recording.
std::unique_ptr<Recording> open_recording(Input& input);

/// Throws InputError unless the record's size and price are ones that an order can have.
void require_sound(const Record& record);

}  // namespace venuesim

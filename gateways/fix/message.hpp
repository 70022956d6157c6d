// FIX as tags and values. The session layer is QuickFIX's: see quickfix/session_layer.hpp.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "gateways/fix/tags.hpp"
#include "venuesim/types.hpp"

namespace venuesim::fix {

inline constexpr std::string_view message_start = "8=FIX";

inline constexpr char soh = '\x01';
inline constexpr std::size_t longest_message = 60'000;
/// QuickFIX's time grows with the square of this.
inline constexpr std::size_t most_fields = 2'000;

struct Field {
    int tag = 0;
    std::string_view value;
};

/// A view of a message's fields, in order.
class Message {
public:
    Message() = default;
    explicit Message(std::string_view bytes) { read(bytes); }
    /// Becomes a view of other bytes, in the memory that it has. Passes over anything that is not `tag=value`.
    void read(std::string_view bytes);

    /// The first value of the tag; empty if there is none.
    [[nodiscard]] std::string_view operator[](int tag) const {
        const std::size_t place = first_of_[static_cast<std::uint8_t>(tag)];
        return place == 0 ? std::string_view() : find(tag, place - 1);
    }
    [[nodiscard]] bool has(int tag) const { return !(*this)[tag].empty(); }
    [[nodiscard]] char letter(int tag, char absent = 0) const {
        const std::string_view value = (*this)[tag];
        return value.empty() ? absent : value.front();
    }
    [[nodiscard]] std::span<const Field> fields() const { return fields_; }
    /// Something has been passed over.
    [[nodiscard]] bool is_garbled() const { return is_garbled_; }

private:
    [[nodiscard]] std::string_view find(int tag, std::size_t from) const;

    std::vector<Field> fields_;
    /// By a tag's low byte: where a search for it can start, counted from 1. Most look-ups are for absent tags.
    std::array<std::uint8_t, 256> first_of_{};
    bool is_garbled_ = false;
};

/// A message's type and body, without the header and trailer that the session adds.
class Builder {
public:
    Builder() = default;
    explicit Builder(std::string_view type) {
        bytes.reserve(320);
        add(msg_type, type);
    }

    /// An empty value is left out, and anything but printable ASCII becomes '?'.
    Builder& add(int tag, std::string_view value);
    Builder& add(int tag, char value) { return add(tag, std::string_view(&value, 1)); }
    Builder& add_number(int tag, std::int64_t value);
    /// Leaves out no_price.
    Builder& add_price(int tag, Price value);

    std::string bytes;
};

/// The message with "***" for each password, which is all that may leave the gateway thread.
std::string without_secrets(std::string_view bytes);
bool has_secret(const Message& message);
/// For the log: the same, with a bar between the fields.
std::string describe(std::string_view bytes);

/// Of the session layer, as opposed to the application.
bool is_administrative(std::string_view type);
/// Its value is the size of the next field's, which may hold any byte.
bool is_data_length(int tag);
/// Of a whole message: what its CheckSum should be.
std::string checksum_of(std::string_view message);

/// Digits alone, and few enough for QuickFIX's arithmetic.
bool is_count(std::string_view text);

/// A whole message: `fields`, which start with the type, between the version and length and the checksum.
std::string framed(std::string_view version, std::string_view fields);
void append_framed(std::string& output, std::string_view version, std::string_view fields);
/// The real time, as SendingTime has it.
std::string present_timestamp();

/// Finds the first message in a stream.
struct Framing {
    enum class State : std::uint8_t { whole, partial, garbled, too_long };
    State state = State::partial;
    std::size_t size = 0;  ///< Of the message, or of what to skip.
};
Framing frame(std::string_view stream);

/// Nanoseconds since 1970 from "20261220-15:00:00.000"; nothing if it is not such a time.
std::optional<Nanos> parse_timestamp(std::string_view text);
std::string format_timestamp(Nanos utc, int decimals);

}  // namespace venuesim::fix

#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>
#include <string>
#include <utility>

#include "orders/base/units.hpp"
#include "scenarios/src/language/order_names.hpp"
#include "scenarios/src/language/statement.hpp"

namespace venuesim {

/// Writes the scenario language to a string. A journal has a line for every command and event, and appending their
/// words to the string one by one would be a third of what an order costs the matching thread.
class LineWriter {
public:
    explicit LineWriter(std::string& text) : text_(text) {}
    LineWriter(const LineWriter&) = delete;
    LineWriter& operator=(const LineWriter&) = delete;

    /// As it is.
    [[gnu::always_inline]] void put(std::string_view piece) {
        if (unlikely(piece.size() > room())) {
            flush() += piece;
        } else {
            std::memcpy(std::exchange(end_, end_ + piece.size()), piece.data(), piece.size());
        }
    }

    /// In quotes if it needs them.
    void put_word(std::string_view word) {
        if (word.empty() || word.size() > room()) return append_word(flush(), word);
        char* end = end_;
        for (const char letter : word) {
            if (unlikely(needs_quotes(letter))) return append_word(flush(), word);
            *end++ = letter;
        }
        end_ = end;
    }

    void put_count(std::integral auto count) {
        make_room_for_number();
        end_ = std::to_chars(end_, end_ + longest_number, count).ptr;
    }

    void put_price(Price price) { put_number(last_price_, price, write_price); }

    void put_name(OrderId id, const OrderNames& names) {
        if (!names.goes_by_number(id)) return put_word(names.name_of(id));
        put_number(last_id_, static_cast<std::int64_t>(id),
                   [](char* out, std::int64_t number) { return std::to_chars(out, out + longest_number, number).ptr; });
    }

    /// Nothing is sure to be in the string until this is called.
    std::string& flush() {
        text_.append(buffer_.data(), end_ - buffer_.data());
        end_ = buffer_.data();
        return text_;
    }

private:
    /// An order's events repeat its id and its price, which are worth remembering as text.
    struct Written {
        std::int64_t number = 0;
        std::size_t size = 0;
        std::array<char, longest_number> text{};
    };

    void put_number(Written& last, std::int64_t number, auto write) {
        make_room_for_number();
        if (last.number == number && last.size > 0) {
            std::memcpy(end_, last.text.data(), longest_number);
            end_ += last.size;
            return;
        }
        char* const start = end_;
        end_ = write(start, number);
        last.number = number;
        last.size = end_ - start;
        std::memcpy(last.text.data(), start, longest_number);
    }

    [[nodiscard]] std::size_t room() const { return buffer_.data() + buffer_.size() - end_; }
    void make_room_for_number() {
        if (unlikely(room() < longest_number)) flush();
    }

    std::string& text_;
    std::array<char, 1'024> buffer_{};
    char* end_ = buffer_.data();
    Written last_id_;
    Written last_price_;
};

}  // namespace venuesim

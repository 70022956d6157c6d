// Every text file that venuesim reads comes through here, a line at a time.
#pragma once

#include "text/encoding.hpp"
#include "text/input.hpp"

namespace venuesim {

class LineReader {
public:
    static constexpr std::size_t longest_line = 1U << 20U;

    explicit LineReader(Input& input);

    /// Moves to the next line, which may end in LF, CRLF or CR. Returns false at the end of the input.
    /// Throws PlacedError for a line that is too long or is not text.
    bool next();

    /// Decoded to plain UTF-8.
    [[nodiscard]] const std::string& text() const { return text_; }
    /// The line's own bytes, and those that ended it. They last until the next line.
    [[nodiscard]] std::string_view raw() const { return raw_; }
    [[nodiscard]] std::string_view ending() const { return ending_; }
    [[nodiscard]] std::size_t number() const { return number_; }
    [[nodiscard]] const TextFormat& format() const { return format_; }
    [[nodiscard]] const std::string& name() const { return input_.name(); }

    [[nodiscard]] PlacedError error(std::string_view message, std::size_t column = 0) const {
        return {input_.name(), number_, column, message};
    }

private:
    [[nodiscard]] char32_t unit_at(std::string_view bytes, std::size_t position) const;

    Input& input_;
    TextFormat format_;
    std::string text_;
    std::string_view raw_;
    std::string_view ending_;
    std::size_t number_ = 0;
};

}  // namespace venuesim

// Changes a file's `>` lines and nothing else: comments, layout, encoding and line endings stay.
#pragma once

#include "scenarios/src/checking/expectation.hpp"
#include "text/line_reader.hpp"

namespace venuesim {

class Rewriter {
public:
    /// Takes each line of the file in turn.
    void add_line(const LineReader& line);

    /// Makes the expectations under the command at `command_line` say what happened.
    void correct(std::size_t command_line, const std::vector<Alignment>& rows);

    [[nodiscard]] std::string bytes() const;

private:
    struct Line {
        std::string raw;
        std::string ending;
        std::vector<std::string> added_after;
        bool removed = false;
    };

    /// The line's blanks before its text, and its comment with the blanks before that, both still encoded.
    [[nodiscard]] std::string indent_of(const Line& line) const;
    [[nodiscard]] std::string comment_of(const Line& line) const;
    [[nodiscard]] bool is_blank_at(const Line& line, std::size_t position) const;
    void drop(Line& line) const;

    TextFormat format_;
    std::vector<Line> lines_;
};

}  // namespace venuesim

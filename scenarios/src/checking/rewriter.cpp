#include "scenarios/src/checking/rewriter.hpp"

#include <algorithm>
#include <deque>

namespace venuesim {

void Rewriter::add_line(const LineReader& line) {
    format_ = line.format();
    lines_.push_back({std::string(line.raw()), std::string(line.ending())});
}

bool Rewriter::is_blank_at(const Line& line, std::size_t position) const {
    const std::string unit = line.raw.substr(position, format_.unit_size());
    return unit == encode(" ", format_.encoding) || unit == encode("\t", format_.encoding);
}

std::string Rewriter::indent_of(const Line& line) const {
    std::size_t end = 0;
    while (end < line.raw.size() && is_blank_at(line, end)) end += format_.unit_size();
    return line.raw.substr(0, end);
}

std::string Rewriter::comment_of(const Line& line) const {
    const std::string text = decode(line.raw, format_.encoding);
    const std::string_view code = without_comment(text);
    if (code.size() == text.size()) return {};

    // The comment starts at the same `#` in the raw line as in the decoded one.
    const std::size_t unit = format_.unit_size();
    const std::string sign = encode("#", format_.encoding);
    std::size_t start = 0;
    for (auto quoted_signs = std::ranges::count(code, '#');; start += unit) {
        if (line.raw.compare(start, unit, sign) == 0 && quoted_signs-- == 0) break;
    }
    while (start > 0 && is_blank_at(line, start - unit)) start -= unit;
    return line.raw.substr(start);
}

void Rewriter::drop(Line& line) const {
    const Line comment{comment_of(line)};
    line.removed = comment.raw.empty();
    line.raw = indent_of(line) + comment.raw.substr(indent_of(comment).size());
}

void Rewriter::correct(std::size_t command_line, const std::vector<Alignment>& rows) {
    Line* last = &lines_[command_line - 1];
    const auto first_expected =
        std::ranges::find_if(rows, [](const Alignment& row) { return row.expected != nullptr; });
    const std::string indent =
        indent_of(first_expected != rows.end() ? lines_[first_expected->expected->line - 1] : *last);

    std::deque<Line*> wrong;  // Each is overwritten by the next event that nothing expected.
    const auto drop_the_rest = [&] {
        for (; !wrong.empty(); wrong.pop_front()) drop(*wrong.front());
    };
    for (const auto& [expected, actual] : rows) {
        if (actual == nullptr) {
            wrong.push_back(&lines_[expected->line - 1]);
        } else if (expected != nullptr) {
            drop_the_rest();
            last = &lines_[expected->line - 1];
        } else if (const std::string text = encode("> " + to_text(*actual), format_.encoding); wrong.empty()) {
            last->added_after.push_back(indent + text);
        } else {
            last = wrong.front();
            wrong.pop_front();
            last->raw = indent_of(*last) + text + comment_of(*last);
        }
    }
    drop_the_rest();
}

std::string Rewriter::bytes() const {
    const std::string usual_ending =
        lines_.front().ending.empty() ? encode("\n", format_.encoding) : lines_.front().ending;
    std::string bytes(format_.byte_order_mark);
    for (const Line& line : lines_) {
        if (line.removed) continue;
        bytes += line.raw;
        for (const std::string& added : line.added_after) {
            bytes += (line.ending.empty() ? usual_ending : line.ending) + added;
        }
        bytes += line.ending;
    }
    return bytes;
}

}  // namespace venuesim

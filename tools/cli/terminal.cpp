#include "tools/cli/terminal.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>

#include <fmt/core.h>
#include <unistd.h>

#include "orders/base/price.hpp"
#include "orders/base/words.hpp"
#include "text/escaping.hpp"

namespace venuesim::cli {
namespace {

/// A style travels to print_line() as this byte and a digit, so that no escape sequence in users' text can pass for
/// one.
constexpr char style_mark = '\0';
constexpr std::array style_codes{1, 2, 31, 32, 36, 0};  ///< In the order of Style, and then the end of a style.

bool is_dumb_terminal() {
    const char* name = std::getenv("TERM");
    return name != nullptr && std::string_view(name) == "dumb";
}

bool has_colour() {
    static const bool colour = isatty(STDOUT_FILENO) != 0 && std::getenv("NO_COLOR") == nullptr && !is_dumb_terminal();
    return colour;
}

void put_bytes(std::string_view bytes, std::FILE* stream = stdout) {
    if (!bytes.empty()) std::fwrite(bytes.data(), 1, bytes.size(), stream);
}

}  // namespace

std::string styled(std::string_view text, Style style) {
    if (!has_colour()) return std::string(text);
    return fmt::format("{0}{1}{2}{0}{3}", style_mark, index(style), text, style_codes.size() - 1);
}

void print_line(std::string_view text) {
    while (has_colour()) {
        const std::size_t mark = text.find(style_mark);
        if (mark == std::string_view::npos || mark + 1 == text.size()) break;
        const auto style = std::min(static_cast<std::size_t>(text[mark + 1] - '0'), style_codes.size() - 1);
        put_bytes(fmt::format("{}\x1B[{}m", printable(text.substr(0, mark)), style_codes[style]));
        text.remove_prefix(mark + 2);
    }
    put_bytes(printable(text) + '\n');
}

void print_data(std::string_view text) {
    static const bool is_terminal = isatty(STDOUT_FILENO) != 0;
    put_bytes(is_terminal ? printable(text) : text);
}

void print_event(const Report& report, bool explain) {
    const bool is_refusal = report.kind == "rejected" || report.kind == "cancelled";
    print_line(styled("  > " + to_text(report), is_refusal                ? Style::red
                                                : is_outcome(report.kind) ? Style::green
                                                                          : Style::faint));
    if (explain && report.explanation) {
        print_line("      " + styled(marked_citation(*report.explanation) + ":", Style::cyan) + " " +
                   report.explanation->why);
    }
}

void print_notice(const std::string& text) { print_error("venuesim: " + text + '\n'); }

void print_error(std::string_view text) { put_bytes(printable(text), stderr); }

std::string wrapped(std::string_view text, std::string_view indent, std::size_t width) {
    std::string result(indent);
    std::size_t line_start = 0;
    for (const std::string_view word : split(text, ' ')) {
        const std::size_t used = result.size() - line_start;
        if (used > indent.size() && used + 1 + word.size() > width) {
            line_start = result.size() + 1;
            result.append("\n").append(indent);
        } else if (used > indent.size()) {
            result += ' ';
        }
        result += word;
    }
    return result;
}

std::string with_commas(std::uint64_t number) {
    std::string text = std::to_string(number);
    for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, 1, ',');
    return text;
}

std::vector<std::string> list_of(std::string_view text) {
    std::vector<std::string> items;
    for (const std::string_view item : split(text, ',')) items.emplace_back(trim(item));
    return items;
}

ProgressBar::~ProgressBar() {
    if (is_shown_) std::fputs(is_dumb_terminal() ? "\n" : "\r\x1B[K", stderr);
}

void ProgressBar::show(int done, std::string_view label) {
    is_shown_ = isatty(STDERR_FILENO) != 0;
    if (!is_shown_) return;
    const std::string bar =
        done < 0 ? "" : fmt::format("[{:<25}] {:3}%  ", std::string(std::min(done, 100) / 4, '#'), done);
    fmt::print(stderr, "\r{}{}", bar, printable(label, ""));
}

}  // namespace venuesim::cli

#include "tools/cli/terminal.hpp"

#include <array>
#include <cstdio>
#include <cstdlib>

#include <fmt/core.h>
#include <unistd.h>

#include "orders/base/price.hpp"
#include "orders/base/words.hpp"
#include "text/encoding.hpp"

namespace venuesim::cli {

std::string styled(std::string_view text, Style style) {
    static const bool colour = isatty(STDOUT_FILENO) != 0 && std::getenv("NO_COLOR") == nullptr;
    constexpr std::array codes{1, 2, 31, 32, 36};
    return colour ? fmt::format("\x1B[{}m{}\x1B[0m", codes[index(style)], text) : std::string(text);
}

void print_line(std::string_view text) {
    if (!text.empty()) std::fwrite(text.data(), 1, text.size(), stdout);
    std::fputc('\n', stdout);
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

void print_notice(const std::string& text) { fmt::print(stderr, "venuesim: {}\n", text); }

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
    if (is_shown_) std::fputs("\r\x1B[K", stderr);
}

void ProgressBar::show(int done, std::string_view label) {
    is_shown_ = isatty(STDERR_FILENO) != 0;
    if (!is_shown_) return;
    const std::string bar =
        done < 0 ? "" : fmt::format("[{:<25}] {:3}%  ", std::string(std::min(done, 100) / 4, '#'), done);
    fmt::print(stderr, "\r{}{}", bar, label);
}

}  // namespace venuesim::cli

// Writing to standard output, with colour only on a terminal. Control characters in the text are spelled out.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/src/language/event_text.hpp"

namespace venuesim::cli {

enum class Style : std::uint8_t { bold, faint, red, green, cyan };

/// Marks the text for print_line().
std::string styled(std::string_view text, Style style);

void print_line(std::string_view text = {});

/// For text that a program will read back: exactly as it is, unless it goes to a terminal.
void print_data(std::string_view text);

/// As a `>` line, and with `explain` its rule under it.
void print_event(const Report& report, bool explain);

/// A warning or a word of progress, on standard error.
void print_notice(const std::string& text);
/// On standard error, with nothing added.
void print_error(std::string_view text);

/// Breaks text between words, and starts each line with `indent`.
std::string wrapped(std::string_view text, std::string_view indent, std::size_t width = 100);

/// "4,055".
std::string with_commas(std::uint64_t number);

/// The items of "A,B".
std::vector<std::string> list_of(std::string_view text);

/// On standard error, if that is a terminal. It goes when it is destroyed.
class ProgressBar {
public:
    ProgressBar() = default;
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ~ProgressBar();

    /// `done` is a percentage, or negative if the end is not known.
    void show(int done, std::string_view label);

private:
    bool is_shown_ = false;
};

}  // namespace venuesim::cli

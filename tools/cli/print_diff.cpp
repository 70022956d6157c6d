#include "tools/cli/print_diff.hpp"

#include <fmt/core.h>

#include "tools/cli/terminal.hpp"

namespace venuesim::cli {

namespace {

std::string painted(const std::string& text, Style style, bool colour) { return colour ? styled(text, style) : text; }

}  // namespace

std::string describe_rows(const Mismatch& mismatch, bool colour) {
    std::string text = fmt::format("    {}\n", mismatch.command);
    for (const DiffRow& row : mismatch.rows) {
        const Style style = row.mark == '-' ? Style::red : row.mark == '+' ? Style::green : Style::faint;
        text += painted(fmt::format("  {} > {}", row.mark, row.text), style, colour) + '\n';
        if (!row.explanation.empty()) text += "        " + row.explanation + '\n';
    }
    return text;
}

std::string describe_mismatches(const FileResult& file, const ScenarioResult& scenario, bool colour) {
    std::string text;
    for (const Mismatch& mismatch : scenario.mismatches) {
        const std::string place =
            fmt::format("{}:{}: {}", mismatch.included_file.empty() ? file.path : mismatch.included_file, mismatch.line,
                        scenario.title.empty() ? "failed" : scenario.title);
        text += painted(place, Style::bold, colour) + '\n' + describe_rows(mismatch, colour);
    }
    return text;
}

}  // namespace venuesim::cli

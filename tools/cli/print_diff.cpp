#include "tools/cli/print_diff.hpp"

#include <fmt/core.h>

#include "tools/cli/terminal.hpp"

namespace venuesim::cli {

std::string describe_mismatches(const FileResult& file, const ScenarioResult& scenario, bool colour) {
    const auto paint = [&](const std::string& text, Style style) { return colour ? styled(text, style) : text; };
    std::string text;
    for (const Mismatch& mismatch : scenario.mismatches) {
        const std::string place =
            fmt::format("{}:{}: {}", file.path, mismatch.line, scenario.title.empty() ? "failed" : scenario.title);
        text += fmt::format("{}\n    {}\n", paint(place, Style::bold), mismatch.command);
        for (const DiffRow& row : mismatch.rows) {
            const Style style = row.mark == '-' ? Style::red : row.mark == '+' ? Style::green : Style::faint;
            text += paint(fmt::format("  {} > {}", row.mark, row.text), style) + '\n';
            if (!row.explanation.empty()) text += "        " + row.explanation + '\n';
        }
    }
    return text;
}

}  // namespace venuesim::cli

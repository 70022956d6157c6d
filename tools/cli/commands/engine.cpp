#include <array>

#include <fmt/core.h>
#include <unistd.h>

#include "orders/base/words.hpp"
#include "scenarios/src/conformance/features.hpp"
#include "scenarios/src/conformance/own_engine.hpp"
#include "text/line_reader.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {

// A LineReader would wait for more than a line, to tell the encoding.
int engine(const EngineOptions& options) {
    OwnEngine own(options.venue);
    const auto answer = [&](std::string_view line) {
        if (line.find_first_not_of(" \t\r") != std::string_view::npos) print_data(own.answer(line) + '\n');
    };
    std::string unanswered;
    std::array<char, 1U << 16U> buffer{};
    for (ssize_t count = 0; (count = read(STDIN_FILENO, buffer.data(), buffer.size())) > 0; std::fflush(stdout)) {
        unanswered.append(buffer.data(), static_cast<std::size_t>(count));
        const std::size_t whole = unanswered.rfind('\n') + 1;
        for (const std::string_view line : split(std::string_view(unanswered).substr(0, whole), '\n')) answer(line);
        unanswered.erase(0, whole);
        if (unanswered.size() > LineReader::longest_line) throw InputError("a command may be 1 MiB long at most");
    }
    answer(unanswered);
    return exit_success;
}

int features(const NoOptions& /*options*/) {
    for (const auto& [name, meaning] : engine_features())
        print_line(fmt::format("{}{}", styled(fmt::format("{:<20}", name), Style::bold), meaning));
    return exit_success;
}

}  // namespace venuesim::cli

#include "tools/cli/prompt.hpp"

#include <algorithm>
#include <clocale>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <memory>

#include <editline/readline.h>
#include <unistd.h>

#include "orders/base/words.hpp"
#include "orders/rulebook/rulebook.hpp"
#include "orders/venues/builtin.hpp"
#include "scenarios/src/language/interpreter.hpp"
#include "tools/cli/shell_help.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

constexpr int history_size = 1'000;

/// libedit's callbacks carry no context.
struct Completion {
    std::function<std::vector<std::string>()> order_ids;
    std::vector<std::string> matches;
};

Completion& completion() {
    static Completion state;
    return state;
}

std::vector<std::string> candidates(std::string_view before) {
    std::vector<std::string> words;
    const auto add = [&](const auto& names, const std::string& prefix = {}, const std::string& suffix = {}) {
        for (const std::string_view name : names) words.push_back(std::string(prefix).append(name) + suffix);
    };
    const auto typed = split(before, ' ');
    if (typed.empty()) {
        add(Interpreter::commands());
        for (const CommandForm& form : prompt_forms()) words.emplace_back(form.name);
    } else if (typed.size() == 1) {
        if (typed.front() == "help") add(help_topics());
        if (typed.front() == "venue") add(rulebook_names());
        if (find_word(typed.front(), split("why cancel replace trade-now", ' '))) words = completion().order_ids();
    } else {
        add(words_of(OrderType{}), "type=");
        add(words_of(TimeInForce{}), "tif=");
        add(words_of(Peg{}), "peg=");
        add(words_of(Route{}), "route=");
        add(words_of(SelfTrade{}), "stp=");
        add(attribute_names(), {}, "=");
    }
    return words;
}

char* next_match(const char*, int position) {
    const std::vector<std::string>& matches = completion().matches;
    return position < std::ssize(matches) ? strdup(matches[position].c_str()) : nullptr;
}

char** complete(const char* text, int start, int) {
    const std::string_view before(rl_line_buffer, static_cast<std::size_t>(start));
    if (before == "load " || before == "save ") return nullptr;  // libedit then completes a file's name.
    std::vector<std::string>& matches = completion().matches = candidates(before);
    std::erase_if(matches, [&](const std::string& word) { return !word.starts_with(text); });
    std::ranges::sort(matches);
    matches.erase(std::unique(matches.begin(), matches.end()), matches.end());
    rl_attempted_completion_over = 1;
    rl_completion_append_character = matches.size() == 1 && matches.front().ends_with('=') ? 0 : ' ';
    return rl_completion_matches(text, next_match);
}

volatile std::sig_atomic_t is_interrupted = 0;

/// Ctrl-C gives an empty line. At any other time it ends the program, so that a long command can be stopped.
std::optional<std::string> edit_line() {
    struct sigaction note{};
    struct sigaction before{};
    note.sa_handler = [](int) { is_interrupted = 1; };
    is_interrupted = 0;
    sigaction(SIGINT, &note, &before);
    const std::unique_ptr<char, void (*)(void*)> line(readline("venuesim> "), std::free);
    sigaction(SIGINT, &before, nullptr);
    if (line != nullptr) return line.get();
    print_line();
    return is_interrupted != 0 ? std::optional<std::string>("") : std::nullopt;
}

}  // namespace

Prompt::Prompt(std::function<std::vector<std::string>()> order_ids) {
    if (isatty(STDIN_FILENO) == 0) {
        lines_.emplace(piped_.emplace("-"));
        return;
    }
    std::setlocale(LC_CTYPE, "");
    completion().order_ids = std::move(order_ids);
    rl_basic_word_break_characters = " ";
    rl_attempted_completion_function = complete;
    using_history();
    stifle_history(history_size);
    if (const char* home = std::getenv("HOME")) history_file_ = std::string(home) + "/.venuesim_history";
    if (!history_file_.empty()) read_history(history_file_.c_str());
    print_line("Type an order such as 'buy b1 100 @ 10.00', or 'help'.");
}

std::optional<std::string> Prompt::read() {
    if (lines_) return lines_->next() ? std::optional(lines_->text()) : std::nullopt;
    std::fflush(stdout);
    const std::optional<std::string> line = edit_line();
    if (!line) return std::nullopt;
    if (!line->empty()) add_history(line->c_str());
    if (!history_file_.empty()) write_history(history_file_.c_str());
    return decode(*line, Encoding::bytes);
}

}  // namespace venuesim::cli

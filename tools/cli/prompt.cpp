#include "tools/cli/prompt.hpp"

#include <algorithm>
#include <clocale>
#include <cstdlib>
#include <cstring>

#include <editline/readline.h>
#include <unistd.h>

#include "orders/base/words.hpp"
#include "orders/rulebook/rulebook.hpp"
#include "orders/venues/builtin.hpp"
#include "scenarios/src/language/interpreter.hpp"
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
        add(split("why ladder undo save help quit", ' '));
    } else if (typed.size() == 1) {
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
    std::vector<std::string>& matches = completion().matches =
        candidates({rl_line_buffer, static_cast<std::size_t>(start)});
    std::erase_if(matches, [&](const std::string& word) { return !word.starts_with(text); });
    std::ranges::sort(matches);
    matches.erase(std::unique(matches.begin(), matches.end()), matches.end());
    rl_attempted_completion_over = 1;
    rl_completion_append_character = matches.size() == 1 && matches.front().ends_with('=') ? 0 : ' ';
    return rl_completion_matches(text, next_match);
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
    const std::unique_ptr<char, void (*)(void*)> line(readline("venuesim> "), std::free);
    if (line == nullptr) return std::nullopt;
    if (*line != 0) add_history(line.get());
    if (!history_file_.empty()) write_history(history_file_.c_str());
    return decode(line.get(), Encoding::bytes);
}

}  // namespace venuesim::cli

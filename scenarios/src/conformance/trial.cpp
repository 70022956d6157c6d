#include "scenarios/src/conformance/trial.hpp"

#include <algorithm>
#include <array>

#include "orders/base/words.hpp"
#include "orders/rulebook/rulebook.hpp"
#include "scenarios/src/conformance/suite.hpp"
#include "scenarios/src/generators/dense_flow.hpp"

namespace venuesim {
namespace {

/// A fault in the book is then seen soon after its cause.
constexpr std::size_t commands_between_books = 10;

/// Takes out what the need is about. Returns false if nothing would be left of the command.
bool give_up(const Need& need, Statement& statement) {
    if (need.feature == "short-sales" && need.field.empty()) {
        statement.verb.text = "sell";
        return true;
    }
    std::vector<Word>& words = statement.words;
    if (need.feature == "partial-cancel") {
        words.pop_back();
        return true;
    }
    const auto is_it = [&](const Word& name) { return name.text == need.field; };
    return std::erase_if(statement.pairs, [&](const Pair& pair) { return is_it(pair.name); }) +
               std::erase_if(words, is_it) >
           0;
}

/// Such a refusal comes before any check that would count the order, so it leaves no trace on the venue.
bool is_refused_as_invalid(const std::vector<Report>& reports) {
    static constexpr auto reasons =
        std::to_array<std::string_view>({"bad-quantity", "bad-price", "bad-increment", "unsupported", "bad-combination",
                                         "not-permitted", "odd-lot-display"});
    return reports.size() == 1 && reports.front().kind == "rejected" &&
           find_word(reports.front().find("reason")->value, reasons);
}

/// Without roles two firms show all that more would, and a gateway needs a login for each.
void fold_firms(Statement& statement) {
    for (auto& [name, value] : statement.pairs) {
        if (name.text == "firm" && value.text != "A") value.text = "B";
    }
}

}  // namespace

Trial::Trial(const Engine& engine, const std::string& venue, const Rulebook& rules)
    : engine_(engine), rules_(rules), interpreter_(InterpreterOptions{}, rules), translator_(engine, venue) {
    const Statement first{{"venue"}, {{venue}}};
    keep(first, translator_.translate(first), {});
}

void Trial::keep(Statement statement, Request request, std::vector<Report> reports) {
    translator_.note(request);
    if (is_order_verb(request.verb)) orders_.insert(*request.find("id"));
    request.own_reports =
        steps.emplace_back(Step{.statement = std::move(statement), .reports = std::move(reports)}).reports;
    requests.push_back(std::move(request));
}

/// It names an order that has been left out, or it has lost all that it was to change.
bool Trial::is_pointless(const Request& request) const {
    const std::string* id = request.find("id");
    if (id != nullptr && !is_order_verb(request.verb) && !orders_.contains(*id)) return true;
    return request.fields.size() == 1 && (request.verb == "replace" || (request.verb == "symbol" && !request.is_sent));
}

void Trial::add(Statement statement) {
    statement = as_sent_to(engine_, std::move(statement));
    Request request = translator_.translate(statement);
    while (!request.unmet.empty()) {
        if (!give_up(request.unmet.front(), statement)) return;
        statement = as_sent_to(engine_, std::move(statement));
        request = translator_.translate(statement);
    }
    if (is_pointless(request)) return;
    std::vector<Report> reports = interpreter_.execute(statement);
    if (engine_.has("validation") || !is_refused_as_invalid(reports))
        keep(std::move(statement), std::move(request), std::move(reports));
}

void Trial::add_random(std::uint64_t seed, std::size_t commands) {
    const DenseOptions options{.halts = engine_.has("halts"),
                               .hours = engine_.has("clock"),
                               .auto_bands = engine_.has("bands") && engine_.has("clock"),
                               .allocation = engine_.has("allocation"),
                               .risk = engine_.has("risk"),
                               .slow_markets = engine_.has("routing") && engine_.has("clock"),
                               .second_symbol = engine_.has("symbols"),
                               .series = engine_.has("symbols") && engine_.has("allocation")};
    const std::string text = dense_scenario(seed, rules_, commands, options);
    const std::vector<std::string_view> lines = split(text, '\n');
    std::size_t count = 0;
    for (const std::string_view line : std::span(lines).subspan(2)) {  // After its title and its `venue` line.
        Statement statement = parse_statement(line);
        if (!engine_.has("roles")) fold_firms(statement);
        add(std::move(statement));
        ++count;
        if (count % commands_between_books == 0 || count + 2 == lines.size()) add({{"book"}});
    }
}

}  // namespace venuesim

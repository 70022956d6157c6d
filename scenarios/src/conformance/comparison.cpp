#include "scenarios/src/conformance/comparison.hpp"

#include <algorithm>
#include <cctype>
#include <map>

#include <fmt/core.h>

#include "engine/commands/rulebook_file.hpp"
#include "orders/base/units.hpp"
#include "scenarios/src/checking/shrinking.hpp"
#include "scenarios/src/conformance/suite.hpp"
#include "scenarios/src/conformance/trial.hpp"

namespace venuesim {
namespace {

using Statements = std::vector<Statement>;

/// Long enough for queues to form, and short enough to meet many kinds of market.
constexpr std::size_t scenario_length = 200;

bool are_alike(const Report& own, const Report& other) {
    const auto is_compared = [](const Field& field) { return field.key != "side"; };
    const auto end = std::ranges::find_if_not(own.fields, is_compared);
    const auto same = [](const Field& a, const Field& b) { return a.value == b.value; };
    return own.kind == other.kind && std::equal(own.fields.begin(), end, other.fields.begin(),
                                                std::ranges::find_if_not(other.fields, is_compared), same);
}

bool agree(const std::vector<Report>& own, const std::vector<Report>& answer) {
    auto other = answer.begin();
    for (const Report& report : own) {
        if (!is_outcome(report.kind)) continue;
        if (other == answer.end() || !are_alike(report, *other)) return false;
        ++other;
    }
    return other == answer.end();
}

std::optional<Difference> first_difference(std::vector<Step> steps, const EngineRun& run) {
    std::size_t place = 0;
    while (place < run.answers.size() && agree(steps[place].reports, run.answers[place])) ++place;
    if (place == run.answers.size() && run.fault.empty()) return std::nullopt;
    steps.resize(std::min(place + 1, steps.size()));
    if (place == run.answers.size()) return Difference{std::move(steps), std::nullopt, run.fault};

    Step& last = steps.back();
    for (const Report& report : last.reports) {
        if (is_outcome(report.kind)) last.expected.push_back(parse_expectation(to_text(report), 0, 0));
    }
    Mismatch mismatch = mismatch_in(align(last.expected, run.answers[place]), last, place).value_or(Mismatch{place});
    return Difference{std::move(steps), std::move(mismatch)};
}

Statements statements_in(const Difference& difference) {
    Statements statements;
    for (const Step& step : std::span(difference.steps).subspan(1)) statements.push_back(step.statement);
    return statements;
}

std::string text_of(const Statements& statements) {
    std::string text;
    for (const Statement& statement : statements) text += to_string(statement) + '\n';
    return text;
}

bool has_size(const Statement& statement) {
    const std::string& verb = statement.verb.text;
    return (is_order_verb(verb) || verb == "replace" || verb == "cancel") && statement.words.size() > 1 &&
           std::isdigit(static_cast<unsigned char>(statement.words[1].text.front())) != 0;
}

/// The place of the price among an order's or a replace's words; 0 if it has none.
std::size_t place_of_price(const Statement& statement) {
    const auto sign = std::ranges::find(statement.words, "@", &Word::text);
    const bool counts =
        sign != statement.words.end() && (is_order_verb(statement.verb.text) || statement.verb.text == "replace");
    return counts ? static_cast<std::size_t>(sign - statement.words.begin()) + 1 : 0;
}

/// Each has one term less, a rounder size, or the price of an earlier command. So trying them in turn comes to an end.
Statements plainer_forms(const Statements& statements, std::size_t place, Quantity lot) {
    const Statement& statement = statements[place];
    Statements forms;
    const std::size_t price = place_of_price(statement);
    for (std::ptrdiff_t pair = 0; pair < std::ssize(statement.pairs); ++pair) {
        std::vector<Pair>& pairs = forms.emplace_back(statement).pairs;
        pairs.erase(pairs.begin() + pair);
    }
    if (price != 0 && price + 1 < statement.words.size()) forms.emplace_back(statement).words.pop_back();
    if (statement.verb.text.starts_with("short")) forms.emplace_back(statement).verb.text = "sell";
    if (has_size(statement)) {
        const Quantity size = parse_quantity(statement.words[1].text);
        for (Quantity rounder = lot; rounder <= 3 * lot && rounder != size; rounder += lot)
            forms.emplace_back(statement).words[1].text = std::to_string(rounder);
    }
    for (const Statement& earlier : std::span(statements).first(price != 0 ? place : 0)) {
        const std::size_t its_price = place_of_price(earlier);
        if (its_price == 0) continue;
        if (earlier.words[its_price].text == statement.words[price].text) break;
        forms.emplace_back(statement).words[price] = earlier.words[its_price];
    }
    return forms;
}

/// b1, b2 and s1 read better than the numbers that are left of a long run.
Statements renamed(Statements statements) {
    std::map<std::string, std::string> names;
    std::map<char, int> counts;
    for (Statement& statement : statements) {
        if (statement.words.empty()) continue;
        std::string& id = statement.words.front().text;
        const char letter = statement.verb.text.front();
        if (is_order_verb(statement.verb.text)) names[id] = letter + std::to_string(++counts[letter]);
        if (const auto name = names.find(id); name != names.end()) id = name->second;
    }
    return statements;
}

}  // namespace

Comparison::Comparison(Engine& engine, std::string venue, std::uint64_t seed)
    : engine_(engine), venue_(std::move(venue)), rules_(load_rulebook(venue_)), random_(seed) {}

std::optional<Difference> Comparison::try_another(std::size_t most_commands) {
    Trial trial(engine_, venue_, rules_);
    trial.add_random(random_.next(), scenario_length);
    trial.steps.resize(std::min(trial.steps.size(), most_commands + 1));
    const std::string title = fmt::format("random scenario {}", ++scenarios);
    const EngineRun run = engine_.run(title, std::span(trial.requests).first(trial.steps.size()), true);
    if (std::optional<Difference> difference = first_difference(std::move(trial.steps), run)) {
        commands += std::max<std::size_t>(difference->steps.size(), 2) - 2;
        return difference;
    }
    commands += std::max<std::size_t>(run.answers.size(), 1) - 1;
    if (!run.unsupported.empty()) {
        ++declined;
        last_reason = run.unsupported;
    }
    return std::nullopt;
}

std::optional<Difference> Comparison::run_again(const Statements& statements) {
    Trial trial(engine_, venue_, rules_);
    try {
        for (const Statement& statement : statements) trial.add(statement);
    } catch (const InputError&) {
        return std::nullopt;  // It has lost a line that another needs, such as the one that starts the clock.
    }
    const EngineRun run = engine_.run("shrinking", trial.requests, false);
    return first_difference(std::move(trial.steps), run);
}

Difference Comparison::shrink(Difference difference, Patience time_allowed) {
    const auto deadline = std::chrono::steady_clock::now() + time_allowed;
    const auto still_parts = [&](const Statements& candidate) {
        if (std::chrono::steady_clock::now() > deadline) return false;
        std::optional<Difference> found = run_again(candidate);
        if (!found || found->fault.empty() != difference.fault.empty()) return false;
        difference = std::move(*found);
        return true;
    };

    for (std::string before; before != text_of(statements_in(difference));) {
        Statements statements = statements_in(difference);
        before = text_of(statements);
        drop_runs(statements, still_parts);
        statements = statements_in(difference);
        drop_a_pair(statements, still_parts);
        for (std::size_t place = 0; place + 1 < difference.steps.size(); ++place) {
            statements = statements_in(difference);
            for (const Statement& plainer : plainer_forms(statements, place, rules_.round_lot)) {
                if (to_string(as_sent_to(engine_, plainer)) == to_string(difference.steps[place + 1].statement))
                    continue;
                statements[place] = plainer;
                if (still_parts(statements)) break;
            }
        }
    }
    still_parts(renamed(statements_in(difference)));
    return difference;
}

std::string as_scenario(const Difference& difference, const std::string& title, const std::string& venue) {
    std::string text = fmt::format("scenario {}\n{}\n", title, to_string({{"venue"}, {{venue}}}));
    for (const Step& step : std::span(difference.steps).subspan(1)) {
        text += to_string(step.statement) + '\n';
        for (const Report& report : step.reports) text += is_outcome(report.kind) ? "> " + to_text(report) + '\n' : "";
    }
    return text;
}

}  // namespace venuesim

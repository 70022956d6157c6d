#include "scenarios/src/conformance/suite.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/core.h>

#include "engine/commands/rulebook_file.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/conformance/translator.hpp"
#include "scenarios/src/language/interpreter.hpp"

namespace venuesim {
namespace {

bool is_venue_step(const Step& step) { return same_word(step.statement.verb.text, "venue"); }

/// An engine need give only outcomes, and need not say when, where or why.
std::vector<Expectation> asked_of_an_engine(std::vector<Expectation> expected) {
    static constexpr auto optional_keys =
        std::to_array<std::string_view>({"rule", "why", "time", "date", "symbol", "side"});
    std::erase_if(expected, [](const Expectation& each) { return !is_outcome(each.kind); });
    for (Expectation& each : expected) {
        std::erase_if(each.statement.pairs,
                      [](const Pair& pair) { return find_word(pair.name.text, optional_keys).has_value(); });
    }
    return expected;
}

/// Runs the steps again as a gateway would get them. Returns whether they still do what they expect.
bool holds_behind_gateway(std::vector<Step>& steps, const Engine& engine, const std::string& venue) try {
    Interpreter interpreter(InterpreterOptions{venue});
    bool holds = true;
    for (Step& step : steps) {
        step.statement = as_sent_to(engine, std::move(step.statement));
        step.reports = interpreter.execute(step.statement);
        const std::vector<Expectation> expected = asked_of_an_engine(step.expected);
        holds = holds && !mismatch_in(align(expected, step.reports), step, 0);
    }
    return holds;
} catch (const InputError&) {
    return false;
}

std::vector<Request> requests_for(ScenarioResult& scenario, Translator translator) {
    std::vector<Request> requests;
    for (const Step& step : scenario.steps) {
        translator.note(requests.emplace_back(translator.translate(step.statement)));
        for (const Need& need : requests.back().unmet) {
            if (std::ranges::count(scenario.skipped_for, need.feature) == 0)
                scenario.skipped_for.push_back(need.feature);
        }
    }
    return requests;
}

bool names_order(const Report& report, const std::string& id) {
    return std::ranges::any_of(report.fields,
                               [&](const Field& field) { return field.is_order_id() && field.value == id; });
}

std::vector<std::string> ids_in(const DiffRow& row) {
    const Statement event = parse_statement(row.text);
    std::vector<std::string> ids;
    std::ranges::transform(event.words, std::back_inserter(ids), &Word::text);
    ids.resize(std::min<std::size_t>(event.verb.text == "trade" ? 2 : 1, ids.size()));
    return ids;
}

/// A trade's sentence says only why its maker came first, so an earlier event says more of that order.
const Report* last_ruling_on(const std::string& id, std::span<const Step> steps) {
    for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
        for (auto report = step->reports.rbegin(); report != step->reports.rend(); ++report) {
            if (report->explanation && report->kind != "trade" && report->kind != "rejected" &&
                names_order(*report, id))
                return &*report;
        }
    }
    return nullptr;
}

}  // namespace

std::string common_venue(const std::vector<FileResult>& files) {
    std::set<std::string> names;
    for (const FileResult& file : files) {
        for (const ScenarioResult& scenario : file.scenarios) {
            const auto step = std::ranges::find_if(scenario.steps, is_venue_step);
            names.insert(step != scenario.steps.end() ? lowercase(step->statement.words.front().text) : "nasdaq");
        }
    }
    return names.size() == 1 && !names_a_file(*names.begin()) ? *names.begin() : "nasdaq";
}

Statement as_sent_to(const Engine& engine, Statement statement) {
    const auto is_via = [](const Pair& pair) { return same_word(pair.name.text, "via"); };
    if (engine.gateway.value_or(Protocol::fix) != Protocol::fix && is_order_verb(lowercase(statement.verb.text)) &&
        std::ranges::none_of(statement.pairs, is_via))
        statement.pairs.push_back({{"via"}, {std::string(word(*engine.gateway))}});
    return statement;
}

void run_on_engine(ScenarioResult& scenario, const std::string& file, Engine& engine, const std::string& venue) {
    if (!scenario.error.empty()) return;
    std::vector<Step>& steps = scenario.steps;
    const bool passes_as_written = std::exchange(scenario.mismatches, {}).empty();
    if (!venue.empty() && std::ranges::none_of(steps, is_venue_step))
        steps.insert(steps.begin(), {{{"venue"}, {{venue}}}, {}, scenario.line});
    std::vector<Request> requests =
        requests_for(scenario, Translator(engine, venue, std::filesystem::path(file).parent_path()));
    if (scenario.is_skipped()) return;
    if (engine.gateway && !holds_behind_gateway(steps, engine, venue) && passes_as_written) {
        scenario.skipped_for = {"another rulebook or protocol"};
        return;
    }
    for (std::size_t place = 0; place < steps.size(); ++place) requests[place].own_reports = steps[place].reports;

    const EngineRun run = engine.run(scenario.title, requests, false);
    for (std::size_t place = 0; place < run.answers.size(); ++place) {
        const std::vector<Expectation> expected = asked_of_an_engine(steps[place].expected);
        if (auto mismatch = mismatch_in(align(expected, run.answers[place]), steps[place], place))
            scenario.mismatches.push_back(std::move(*mismatch));
    }
    // What it had got wrong before it declined a command is still wrong.
    if (!run.unsupported.empty() && scenario.mismatches.empty())
        scenario.skipped_for = {"unsupported: " + run.unsupported};
    if (run.fault.empty()) return;
    const Step* last = run.answers.size() < steps.size() ? &steps[run.answers.size()] : nullptr;
    scenario.fault = fmt::format("{}:{}: {}\n  The engine broke down: {}",
                                 last != nullptr && !last->included_file.empty() ? last->included_file : file,
                                 last != nullptr ? last->line : scenario.line,
                                 scenario.title.empty() ? "failed" : scenario.title, run.fault);
}

std::vector<const Report*> events_at_stake(std::span<const Step> steps, const Mismatch& mismatch) {
    std::vector<const Report*> events;
    const auto add = [&](const Report* event) {
        if (event != nullptr && std::ranges::count(events, event) == 0) events.push_back(event);
    };
    std::vector<std::string> ids;
    for (const char mark : {'-', '+'}) {
        const auto row = std::ranges::find(mismatch.rows, mark, &DiffRow::mark);
        if (row == mismatch.rows.end()) continue;
        const std::vector<Report>& own = steps.back().reports;
        if (!row->explanation.empty()) {
            const auto explained = std::ranges::find(own, row->explanation, rule_behind);
            if (explained != own.end()) add(&*explained);
        }
        std::ranges::copy(ids_in(*row), std::back_inserter(ids));
    }
    for (const std::string& id : ids) add(last_ruling_on(id, steps));
    // When two orders swap places, the one that a rule has moved may be the one whose row matches.
    for (auto row = mismatch.rows.begin(); events.empty() && row != mismatch.rows.end(); ++row) {
        for (const std::string& id : ids_in(*row)) add(last_ruling_on(id, steps));
    }
    return events;
}

}  // namespace venuesim

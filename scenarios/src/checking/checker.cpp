#include "scenarios/src/checking/checker.hpp"

#include <algorithm>
#include <utility>

#include "engine/commands/venue_view.hpp"
#include "orders/base/words.hpp"
#include "orders/features/catalogue.hpp"
#include "scenarios/src/checking/rewriter.hpp"
#include "scenarios/src/language/script.hpp"

namespace venuesim {
namespace {

DiffRow diff_row(const Alignment& row, const Step& step) {
    if (row.expected == nullptr) return {'+', to_text(*row.actual), rule_behind(*row.actual)};
    if (row.actual != nullptr) return {' ', to_text(*row.actual), {}};
    // Another engine can lack an event that venuesim has.
    const auto own =
        std::ranges::find_if(step.reports, [&](const Report& each) { return matches(*row.expected, each); });
    return {'-', to_string(row.expected->statement), own != step.reports.end() ? rule_behind(*own) : ""};
}

class Checker final : public ScriptListener {
public:
    Checker(FileResult& result, const CheckOptions& options) : result_(result), options_(options) {}

    void on_line(const LineReader& line) override {
        if (options_.update) rewriter_.add_line(line);
        included_file_.clear();
        line_ = line.number();
    }

    void on_included_line(const LineReader& line) override {
        included_file_ = line.name();
        line_ = line.number();
    }

    void on_scenario(const std::string& title, std::size_t line) override {
        finish_step();
        rules_noted_ = false;
        step_count_ = 0;
        const auto has_filter = [&](const std::string& text) {
            return lowercase(text).find(lowercase(options_.filter)) != std::string::npos;
        };
        is_wanted_ = has_filter(title) || has_filter(result_.path);
        if (is_wanted_) result_.scenarios.push_back({title, line});
    }

    void on_command(const Statement& statement, std::size_t, std::vector<Report> reports,
                    const Interpreter& state) override {
        finish_step();
        if (is_wanted_ && !reports.empty() && !std::exchange(rules_noted_, true)) {
            for (const RuleInfo& rule : all_rules()) {
                if (rule.in_force(rulebook_of(state.venue()))) result_.rules_in_force.emplace(rule.name);
            }
        }
        step_ = {statement, included_file_, line_, {}, std::move(reports)};
        can_rewrite_ = included_file_.empty();
    }

    void on_expectation(std::string_view text, std::size_t start, std::size_t line) override {
        if (step_.line == 0) throw StatementError("a '>' line must follow a command", start);
        step_.expected.push_back(parse_expectation(text, start, line));
        can_rewrite_ = can_rewrite_ && included_file_.empty();
    }

    void finish_file() {
        finish_step();
        if (corrected_) result_.updated = rewriter_.bytes();
    }

    void note_error(const InputError& error) {
        if (!is_wanted_) result_.scenarios.emplace_back();
        result_.scenarios.back().error = error.what();
    }

private:
    void finish_step() {
        Step step = std::exchange(step_, {});
        if (step.line == 0 || !is_wanted_) return;
        ScenarioResult& scenario = result_.scenarios.back();
        for (const Report& report : step.reports) {
            if (report.explanation) scenario.rules.insert(report.explanation->name);
        }
        const std::vector<Alignment> rows = align(step.expected, step.reports);
        if (std::optional<Mismatch> mismatch = mismatch_in(rows, step, step_count_++)) {
            scenario.mismatches.push_back(std::move(*mismatch));
            if (options_.update) correct(step, rows, scenario);
        }
        if (options_.keeps_steps) scenario.steps.push_back(std::move(step));
    }

    void correct(const Step& step, const std::vector<Alignment>& rows, ScenarioResult& scenario) {
        if (can_rewrite_) {
            rewriter_.correct(step.line, rows);
            corrected_ = true;
        } else {
            scenario.error =
                PlacedError(result_.path, scenario.line, 0, "--update does not change a file through 'include'").what();
        }
    }

    FileResult& result_;
    const CheckOptions& options_;
    Rewriter rewriter_;
    bool corrected_ = false;
    std::string included_file_;  ///< Where the present line is.
    std::size_t line_ = 0;

    // Of the present scenario
    bool is_wanted_ = false;
    bool rules_noted_ = false;
    std::size_t step_count_ = 0;
    Step step_;  ///< Its line is 0 if there is no command for a `>` line to follow.
    bool can_rewrite_ = false;
};

}  // namespace

std::string rule_behind(const Report& report) {
    return report.explanation ? marked_citation(*report.explanation) + ": " + report.explanation->why : "";
}

std::optional<Mismatch> mismatch_in(const std::vector<Alignment>& rows, const Step& step, std::size_t place) {
    const auto is_matched = [](const Alignment& row) { return row.expected != nullptr && row.actual != nullptr; };
    if (std::ranges::all_of(rows, is_matched)) return std::nullopt;
    Mismatch mismatch{place, step.included_file, step.line, to_string(step.statement)};
    for (const Alignment& row : rows) mismatch.rows.push_back(diff_row(row, step));
    return mismatch;
}

FileResult check_file(Input& input, const CheckOptions& options) {
    FileResult result{input.name()};
    Checker checker(result, options);
    try {
        if (options.update && input.is_compressed())
            throw PlacedError(input.name(), 0, 0, "a gzip file cannot be updated");
        run_script(input, options.venue, checker);
        checker.finish_file();
    } catch (const InputError& error) {
        checker.note_error(error);
    }
    return result;
}

FileResult check_file(const std::string& path, const CheckOptions& options) {
    try {
        Input input(path);
        return check_file(input, options);
    } catch (const InputError& error) {
        return {path, {{.error = error.what()}}};
    }
}

}  // namespace venuesim

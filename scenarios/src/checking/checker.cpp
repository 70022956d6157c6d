#include "scenarios/src/checking/checker.hpp"

#include <algorithm>

#include "engine/commands/venue_view.hpp"
#include "orders/features/catalogue.hpp"
#include "scenarios/src/checking/rewriter.hpp"
#include "scenarios/src/language/script.hpp"

namespace venuesim {
namespace {

DiffRow diff_row(const Alignment& row) {
    if (row.actual == nullptr) return {'-', to_string(row.expected->statement), {}};
    if (row.expected != nullptr) return {' ', to_text(*row.actual), {}};
    const auto& explanation = row.actual->explanation;
    return {'+', to_text(*row.actual), explanation ? marked_citation(*explanation) + ": " + explanation->why : ""};
}

class Checker final : public ScriptListener {
public:
    Checker(FileResult& result, bool update) : result_(result), update_(update) {}

    void on_line(const LineReader& line) override {
        if (update_) rewriter_.add_line(line);
    }

    void on_scenario(const std::string& title, std::size_t line) override {
        finish_command();
        rules_noted_ = false;
        result_.scenarios.push_back({title, line, {}, {}});
    }

    void on_command(const Statement& statement, std::size_t line, std::vector<Report> reports,
                    const Interpreter& state) override {
        finish_command();
        if (!reports.empty() && !std::exchange(rules_noted_, true)) {
            for (const RuleInfo& rule : all_rules()) {
                if (rule.in_force(rulebook_of(state.venue()))) result_.rules_in_force.emplace(rule.name);
            }
        }
        command_ = statement;
        line_ = line;
        actual_ = std::move(reports);
        for (const Report& report : actual_) {
            if (report.explanation) result_.rules_exercised.insert(report.explanation->name);
        }
    }

    void on_expectation(std::string_view text, std::size_t start, std::size_t line) override {
        if (line_ == 0) throw StatementError("a '>' line must follow a command", start);
        expected_.push_back(parse_expectation(text, start, line));
    }

    void finish_file() {
        finish_command();
        if (corrected_) result_.updated = rewriter_.bytes();
    }

private:
    void finish_command() {
        const std::vector<Alignment> rows = align(expected_, actual_);
        if (std::ranges::any_of(
                rows, [](const Alignment& row) { return row.expected == nullptr || row.actual == nullptr; })) {
            Mismatch& mismatch =
                result_.scenarios.back().mismatches.emplace_back(Mismatch{line_, to_string(command_), {}});
            std::ranges::transform(rows, std::back_inserter(mismatch.rows), diff_row);
            if (update_) rewriter_.correct(line_, rows);
            corrected_ = update_;
        }
        expected_.clear();
        actual_.clear();
        line_ = 0;
    }

    FileResult& result_;
    bool update_;
    bool corrected_ = false;
    bool rules_noted_ = false;
    Rewriter rewriter_;
    Statement command_;
    std::size_t line_ = 0;  ///< The command's; 0 if there is none to follow.
    std::vector<Expectation> expected_;
    std::vector<Report> actual_;
};

void note_error(FileResult& result, const InputError& error) {
    if (result.scenarios.empty()) result.scenarios.emplace_back();
    result.scenarios.back().error = error.what();
}

}  // namespace

FileResult check_file(Input& input, bool update) {
    FileResult result{input.name()};
    try {
        if (update && input.is_compressed()) throw PlacedError(input.name(), 0, 0, "a gzip file cannot be updated");
        Checker checker(result, update);
        run_script(input, {}, checker);
        checker.finish_file();
    } catch (const InputError& error) {
        note_error(result, error);
    }
    return result;
}

FileResult check_file(const std::string& path, bool update) {
    try {
        Input input(path);
        return check_file(input, update);
    } catch (const InputError& error) {
        FileResult result{path};
        note_error(result, error);
        return result;
    }
}

}  // namespace venuesim

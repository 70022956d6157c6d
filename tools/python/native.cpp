// venuesim._native: the narrow bridge under the Python package. Statements go in as words, and results come out as
// JSON.
#include <algorithm>
#include <tuple>
#include <utility>

#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "engine/commands/venue_view.hpp"
#include "gateways/explorer/timeline.hpp"
#include "gateways/fix/order_log.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/script.hpp"
#include "scenarios/src/replay/replay_output.hpp"

namespace venuesim {
namespace {

namespace py = pybind11;

using Pairs = std::vector<std::pair<std::string, std::string>>;
/// Each event as text and as JSON.
using Told = std::vector<std::pair<std::string, std::string>>;

Statement statement_of(const std::string& verb, const std::vector<std::string>& words, const Pairs& pairs) {
    Statement statement{{verb}, {}, {}};
    for (const std::string& word : words) statement.words.push_back({word});
    for (const auto& [name, value] : pairs) statement.pairs.push_back({{name}, {value}});
    return statement;
}

void tell(Told& told, const Report& report, std::size_t line) {
    told.emplace_back(to_text(report), to_json(report, line));
}

class ScriptedVenue {
public:
    Told execute(const std::string& verb, const std::vector<std::string>& words, const Pairs& pairs) {
        return run(statement_of(verb, words, pairs));
    }

    /// Tries the lines on a copy first, so that a mistake in one stops them all.
    Told run_script(const std::string& text) {
        Interpreter copy;
        for (const Statement& earlier : history_) copy.execute(earlier);
        std::vector<Statement> statements;
        Input input("<text>", text);
        read_script(input, [&](const Statement& statement, std::size_t) {
            if (!same_word(statement.verb.text, "scenario") || !statements.empty()) {
                copy.execute(statements.emplace_back(statement));
            }
        });
        Told told;
        for (const Statement& statement : statements) std::ranges::move(run(statement), std::back_inserter(told));
        return told;
    }

    std::string view(const std::optional<std::string>& symbol, std::size_t depth) const {
        const auto named = find_symbol(interpreter_.venue(), symbol.value_or(""));
        if (symbol && !named) throw InputError("the venue has no symbol " + venuesim::quoted(*symbol));
        const SymbolId id = named.value_or(interpreter_.current_symbol());
        return to_json(Timeline{.scenes = {Scene{.steps = {TimelineStep{.view = interpreter_.view_book(id, depth)}}}}});
    }

private:
    Told run(const Statement& statement) {
        Told told;
        for (const Report& report : interpreter_.execute(statement)) tell(told, report, history_.size() + 1);
        history_.push_back(statement);
        return told;
    }

    Interpreter interpreter_;
    std::vector<Statement> history_;
};

using Command = std::tuple<std::string, std::vector<std::string>, Pairs>;
/// Takes the time, the symbol, the kind of record, the NBB, the NBO and the user's events. Gives what to send.
using Strategy = std::function<std::vector<Command>(Nanos, std::string, std::string_view, Price, Price, Told)>;

void consult(const Strategy& strategy, const ReplayStep& step, ReplayState& state) {
    const Interpreter& interpreter = state.interpreter();
    Told told;
    for (const Event& event : step.events) {
        if (concerns_user(event)) tell(told, make_report(event, interpreter.venue(), interpreter.names()), 0);
    }
    const auto [bid, ask] = nbbo_of(interpreter.venue(), step.symbol).values;
    const std::string_view kind = step.record == nullptr                     ? "own"
                                  : step.record->kind == Record::Kind::quote ? "quote"
                                                                             : word(step.record->kind);
    for (const auto& [verb, words, pairs] :
         strategy(interpreter.venue().now(), interpreter.venue().name(step.symbol), kind, bid, ask, told)) {
        state.send(statement_of(verb, words, pairs));
    }
}

std::string replay_files(const std::vector<std::string>& files, const std::vector<std::string>& symbols,
                         std::map<std::string, std::string> given, const std::optional<Strategy>& strategy) {
    const py::gil_scoped_release others_may_run;
    ReplayOptions options = parse_replay_options(given["rank"], given["start"], given["end"], given["latency"]);
    options.venue = given["venue"];
    const OwnOrders orders =
        given["orders"].empty() ? OwnOrders{"the strategy"} : fix::read_orders_or_log(given["orders"]);
    if (strategy || !given["orders"].empty()) options.orders = &orders;
    if (strategy) {
        options.on_step = [&](const ReplayStep& step, ReplayState& state) { consult(*strategy, step, state); };
    }
    options.on_progress = [](std::uint64_t, int) {
        const py::gil_scoped_acquire lock;
        if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    };
    ReplayReport report{.warnings = orders.warnings};
    for (const DayFiles& day_files : sort_into_days(files, given["quotes"])) {
        MarketDay day(day_files, symbols, own_taq_codes(options));
        replay(day, options, report);
    }
    return to_json(report);
}

}  // namespace
}  // namespace venuesim

PYBIND11_MODULE(_native, module) {
    using namespace venuesim;
    py::register_exception<InputError>(module, "InputError", PyExc_ValueError);
    py::class_<ScriptedVenue>(module, "Session")
        .def(py::init())
        .def("execute", &ScriptedVenue::execute)
        .def("run_script", &ScriptedVenue::run_script)
        .def("view", &ScriptedVenue::view);
    module.def("replay", replay_files);
    module.attr("version") = VENUESIM_VERSION;
}

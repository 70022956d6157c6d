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
#include "scenarios/src/replay/replay_days.hpp"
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
using Timers = std::vector<std::pair<std::string, std::string>>;
using Respond = std::function<std::pair<std::vector<Command>, Timers>(Sight)>;
using Options = std::map<std::string, std::string>;

Nanos latency_in(const std::string& text) { return text.empty() || text == "0" ? 0 : parse_duration(text); }

Strategy strategy_of(const Respond& respond, Options& given, const std::vector<std::string>& kinds) {
    Strategy strategy{.feed_latency = latency_in(given["feed_latency"]),
                      .reply_latency = latency_in(given["reply_latency"])};
    for (const std::string& kind : kinds) strategy.kinds.insert(parse_sight_kind(kind));
    strategy.respond = [&respond](const Sight& sight) {
        const auto [commands, timers] = respond(sight);
        Response response;
        for (const auto& [verb, words, pairs] : commands)
            response.statements.push_back(statement_of(verb, words, pairs));
        for (const auto& [name, delay] : timers) response.timers.emplace_back(name, parse_duration(delay));
        return response;
    };
    return strategy;
}

std::string replay_files(const std::vector<std::string>& files, const std::vector<std::string>& symbols, Options given,
                         const std::optional<Respond>& respond, const std::vector<std::string>& kinds) {
    const py::gil_scoped_release others_may_run;
    ReplayOptions options = parse_replay_options(given["rank"], given["start"], given["end"], given["latency"]);
    options.venue = given["venue"];
    options.fees = given["fees"];
    const OwnOrders orders =
        given["orders"].empty() ? OwnOrders{"the strategy"} : fix::read_orders_or_log(given["orders"]);
    if (respond || !given["orders"].empty()) options.orders = &orders;
    const Strategy strategy = respond ? strategy_of(*respond, given, kinds) : Strategy{};
    if (respond) options.strategy = &strategy;
    options.on_progress = [](std::uint64_t, int) {
        const py::gil_scoped_acquire lock;
        if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    };
    return to_json(replay_days(sort_into_days(files, given["quotes"]), symbols, options));
}

/// Python turns into its own types only what a strategy asks for.
void define_sight(py::module_& module) {
    py::class_<Sight>(module, "Sight")
        .def(py::init(
            [] { return Sight{.market = std::make_shared<MarketSight>(), .own = std::make_shared<OwnSight>()}; }))
        .def("head",
             [](const Sight& sight) {
                 Told told;
                 for (const Report& event : sight.events) tell(told, event, 0);
                 return std::tuple(sight.time, sight.symbol, sight.kind, sight.market->nbbo[Side::buy],
                                   sight.market->nbbo[Side::sell], told);
             })
        .def("levels",
             [](const Sight& sight, bool of_bids) {
                 std::vector<std::tuple<Price, Quantity, std::size_t>> levels;
                 for (const auto& [price, shares, orders] : sight.market->levels[of_bids ? Side::buy : Side::sell])
                     levels.emplace_back(price, shares, orders);
                 return levels;
             })
        .def("record",
             [](const Sight& sight) {
                 const Record& record = sight.record;
                 return std::tuple(record.qty, record.price, word(record.side), record.tells_side, word(record.cross),
                                   record.unpaired);
             })
        .def("orders",
             [](const Sight& sight) {
                 std::vector<
                     std::tuple<std::string, std::string_view, Price, Quantity, Quantity, Quantity, std::int64_t>>
                     orders;
                 for (const auto& [number, id, side, price, open, filled] : sight.own->orders) {
                     const auto found = sight.market->places.find(number);
                     const QueuePlace place = found != sight.market->places.end() ? found->second : QueuePlace{-1, -1};
                     orders.emplace_back(id, word(side), price, open, filled, place.shares, place.orders);
                 }
                 return orders;
             })
        .def_property_readonly("position", [](const Sight& sight) { return sight.own->position; })
        .def_property_readonly("last_sale", [](const Sight& sight) { return sight.market->last_sale; })
        .def_readonly("timer", &Sight::timer);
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
    define_sight(module);
    module.def("replay", replay_files);
    module.attr("version") = VENUESIM_VERSION;
}

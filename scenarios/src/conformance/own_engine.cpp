#include "scenarios/src/conformance/own_engine.hpp"

#include "scenarios/src/conformance/features.hpp"
#include "text/json.hpp"

namespace venuesim {
namespace {

std::string greeting(const Statement& hello) {
    for (const auto& [name, value] : hello.pairs) {
        if (name.text == "version" && value.text != "1")
            throw InputError("this release speaks version 1 of the protocol");
    }
    Json features = Json::array();
    for (const EngineFeature& feature : engine_features()) features.push_back(feature.name);
    return dump({{"name", "venuesim"}, {"features", std::move(features)}});
}

}  // namespace

std::string OwnEngine::answer(std::string_view line) try {
    const Statement statement = parse_json_statement(line, "<stdin>", ++lines_);
    if (statement.verb.text == "hello") return greeting(statement);
    if (statement.verb.text == "scenario") {
        interpreter_ = Interpreter(options_);
        return "[]";
    }
    std::string events = "[";
    for (const Report& report : interpreter_.execute(statement))
        events.append(events.size() > 1 ? "," : "").append(to_json(report, lines_));
    return events += ']';
} catch (const InputError& error) {
    return dump({{"unsupported", error.what()}});
}

}  // namespace venuesim

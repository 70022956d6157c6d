#include "scenarios/src/conformance/answer.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "text/escaping.hpp"
#include "text/json.hpp"

namespace venuesim {
namespace {

constexpr std::size_t longest_excerpt = 200;

std::string excerpt(std::string_view text) {
    return printable(text.substr(0, longest_excerpt), "") + (text.size() > longest_excerpt ? "..." : "");
}

EngineFault nonsense(std::string_view why, std::string_view line) {
    return EngineFault(fmt::format("its answer cannot be used: {}\n  It answered: {}", why, excerpt(line)));
}

Json parse_line(std::string_view line) {
    Json json = Json::parse(line, nullptr, false);
    if (json.is_discarded()) throw nonsense("it is not JSON (anything else belongs on standard error)", line);
    return json;
}

std::string text_in(const Json& object, const char* key) {
    const auto found = object.find(key);
    if (found == object.end() || !(found->is_string() || found->is_number()))
        throw InputError(fmt::format("the key \"{}\" is missing, or is neither text nor a number", key));
    return excerpt(found->is_string() ? found->get_ref<const std::string&>() : found->dump());
}

Report read_outcome(EventKind kind, const Json& event) {
    using enum EventKind;
    using Form = Field::Form;
    Report report{word(kind)};
    const auto add = [&](const char* key, std::string value, Form form) {
        report.fields.push_back({key, std::move(value), form});
    };
    const auto add_name = [&](const char* key) { add(key, text_in(event, key), Form::name); };
    const auto price_in = [&](const char* key) { return format_price(parse_price(text_in(event, key))); };

    add_name(kind == trade ? "taker" : "id");
    if (kind == trade) add_name("maker");
    if (kind == routed) add_name("market");
    if (kind != rejected) add("qty", std::to_string(parse_quantity(text_in(event, "qty"))), Form::count);
    if (kind == rejected || kind == cancelled) {
        if (event.contains("reason")) add("reason", lowercase(text_in(event, "reason")), Form::keyed);
        return report;
    }
    const std::string price = price_in("price");
    add("price", price, Form::at_price);
    if (kind == bid || kind == ask) {
        const std::string shown = !event.contains("shown")   ? price
                                  : event["shown"].is_null() ? "no"
                                                             : price_in("shown");
        add("shown", shown, shown == price ? Form::implied : Form::keyed);
    }
    return report;
}

}  // namespace

Answer parse_answer(std::string_view line) try {
    const Json json = parse_line(line);
    if (json.is_object() && json.contains("unsupported")) {
        const std::string why = json["unsupported"].is_string() ? text_in(json, "unsupported") : "";
        return {.unsupported = why.empty() ? "no reason was given" : why};
    }
    if (!json.is_array()) throw InputError(R"(it must be a list of events, or {"unsupported":"why"})");
    Answer answer;
    for (const Json& event : json) {
        if (!event.is_object()) throw InputError("each event must be an object");
        const std::string name = text_in(event, "event");
        if (name == "risk") continue;
        const auto kind = parse_enum<EventKind>("event", name);
        if (is_outcome(word(kind))) answer.outcomes.push_back(read_outcome(kind, event));
    }
    return answer;
} catch (const InputError& error) {
    throw nonsense(error.what(), line);
}

void parse_greeting(std::string_view line, Engine& engine, const Warn& warn) {
    const Json json = parse_line(line);
    const auto is_text = [](const Json& item) { return item.is_string(); };
    if (!json.is_object() || !json.contains("features") || !json["features"].is_array() ||
        !std::ranges::all_of(json["features"], is_text))
        throw nonsense(R"(it must be like {"name":"mine","features":["limit","cancel"]})", line);
    engine.name = json.contains("name") && is_text(json["name"]) ? text_in(json, "name") : "the engine";
    for (const Json& feature : json["features"]) {
        try {
            engine.features.insert(parse_engine_feature(feature.get<std::string>()));
        } catch (const InputError& error) {
            warn(fmt::format("warning: the engine names an {} ('venuesim features' lists them)", error.what()));
        }
    }
}

}  // namespace venuesim

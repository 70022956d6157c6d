#include "text/json.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "text/line_reader.hpp"

namespace venuesim {
namespace {

constexpr int deepest = 16;
constexpr std::size_t largest_file = 4U << 20U;
constexpr std::size_t most_keys = 10'000;

/// The library's message, without its own code and position.
std::string reason_of(const Json::exception& error) {
    const std::string_view message = error.what();
    const std::size_t dash = message.find(" - ");
    const std::string_view reason = message.substr(dash != std::string_view::npos ? dash + 3 : message.find("] ") + 2);
    return decode(reason.substr(0, 200), Encoding::bytes);
}

}  // namespace

Json parse_json(std::string_view text, std::string_view name, std::size_t first_line) {
    std::vector<std::set<std::string>> keys;
    const auto guard = [&](int depth, Json::parse_event_t event, const Json& value) {
        const auto refuse = [&](std::string_view why) { return PlacedError(name, first_line, 0, why); };
        if (depth > deepest) throw refuse(fmt::format("the JSON is nested more than {} deep", deepest));
        if (event == Json::parse_event_t::object_start) keys.emplace_back();
        if (event == Json::parse_event_t::object_end) keys.pop_back();
        if (event == Json::parse_event_t::key) {
            const auto& key = value.get_ref<const std::string&>();
            if (!keys.back().insert(key).second) {
                throw refuse(fmt::format("the key {} appears twice", venuesim::quoted(key)));
            }
            if (keys.back().size() > most_keys) throw refuse(fmt::format("an object has more than {} keys", most_keys));
        }
        return true;
    };
    try {
        return Json::parse(text, guard, true, true);
    } catch (const Json::parse_error& error) {
        const std::string_view before = text.substr(0, error.byte > 0 ? error.byte - 1 : 0);
        const std::size_t line = first_line + static_cast<std::size_t>(std::ranges::count(before, '\n'));
        throw PlacedError(name, line, before.size() - (before.rfind('\n') + 1) + 1, "bad JSON: " + reason_of(error));
    } catch (const Json::exception& error) {
        throw PlacedError(name, first_line, 0, "bad JSON: " + reason_of(error));
    }
}

Json read_json_file(const std::string& path) {
    Input input(path);
    std::string text;
    for (LineReader lines(input); lines.next();) {
        text += lines.text() + '\n';
        if (text.size() > largest_file) {
            throw lines.error(fmt::format("the file is larger than {} bytes", largest_file));
        }
    }
    return parse_json(text, input.name());
}

Json price_json(Price price) { return exists(price) ? Json(format_price(price)) : Json(); }

std::string dump(const Json& value, int indent) {
    return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace venuesim

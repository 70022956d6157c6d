#include "orders/base/json_values.hpp"

#include <algorithm>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "orders/base/words.hpp"

namespace venuesim {

std::string as_text(const Json& value) {
    if (value.is_string()) return std::string(trim(value.get_ref<const std::string&>()));
    if (value.is_boolean()) return value.get<bool>() ? "yes" : "no";
    if (value.is_number_float()) return fmt::format("{}", value.get<double>());  // The shortest text that reads back.
    if (value.is_number()) return value.dump();
    if (!value.is_array()) {
        throw InputError(fmt::format("expected text, a number or a list, not {}", value.type_name()));
    }
    std::string list;
    for (const Json& item : value) list += (list.empty() ? "" : ",") + as_text(item);
    return list.empty() ? "off" : list;
}

std::string as_keyword(std::string_view key) {
    std::string keyword = lowercase(trim(key));
    std::ranges::replace(keyword, '_', '-');
    return keyword;
}

}  // namespace venuesim

#include "orders/rulebook/conflicts.hpp"

#include "orders/base/settings_table.hpp"

namespace venuesim {

Conflicts parse_conflicts(std::string_view text) {
    Conflicts conflicts;
    if (same_word(text, "off")) return conflicts;
    read_rows(text, Conflicts::capacity, [&](std::string_view row) {
        const auto [feature, others] = split_row(row, "pegging:routing+routable-ioc");
        const Conflict conflict{parse_enum<Feature>("feature", feature), parse_features(others)};
        if (conflict.others.has(conflict.feature)) throw InputError("a feature cannot conflict with itself");
        conflicts.push_back(conflict);
    });
    return conflicts;
}

std::string format_conflicts(const Conflicts& conflicts) {
    std::vector<std::string> rows;
    for (const auto& [feature, others] : conflicts) {
        rows.push_back(std::string(word(feature)) + ':' + format_features(others));
    }
    return format_rows(rows);
}

}  // namespace venuesim

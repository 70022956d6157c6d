#include "orders/venues/feature_tables.hpp"

#include "orders/base/settings_table.hpp"
#include "orders/features/catalogue.hpp"

namespace venuesim {
namespace {

Features parse_features(std::string_view text) {
    Features features;
    for (const std::string_view item : split(text, '+')) features.set(parse_enum<Feature>("feature", trim(item)), true);
    if (!features.any()) throw InputError("name one feature or more, as in reserve+routing");
    return features;
}

std::string format_features(Features features) {
    std::string text;
    for (const Feature feature : features) text.append(text.empty() ? "" : "+").append(word(feature));
    return text;
}

}  // namespace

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

ByProtocol<Features> parse_protocol_features(std::string_view text) {
    ByProtocol<Features> table;
    if (same_word(text, "off")) return table;
    read_rows(text, table.values.size(), [&](std::string_view row) {
        const auto [protocol, features] = split_row(row, "flite:reserve+routing");
        table.values.at(index(parse_enum<Protocol>("protocol", protocol))).add(parse_features(features));
    });
    return table;
}

std::string format_protocol_features(const ByProtocol<Features>& table) {
    std::vector<std::string> rows;
    for (std::size_t via = 0; via < table.values.size(); ++via) {
        if (!table.values[via].any()) continue;
        rows.push_back(std::string(words_of(Protocol{})[via]) + ':' + format_features(table.values[via]));
    }
    return format_rows(rows);
}

}  // namespace venuesim

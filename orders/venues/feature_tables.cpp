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

/// A table with a row for each enumerator of `Key` that has any features.
template <class Key>
void parse_by(std::string_view text, std::span<Features> table, std::string_view what, std::string_view example) {
    if (same_word(text, "off")) return;
    read_rows(text, table.size(), [&](std::string_view row) {
        const auto [key, features] = split_row(row, example);
        table[index(parse_enum<Key>(what, key))].add(parse_features(features));
    });
}

template <class Key>
std::string format_by(std::span<const Features> table) {
    std::vector<std::string> rows;
    for (std::size_t key = 0; key < table.size(); ++key) {
        if (table[key].any()) rows.push_back(std::string(words_of(Key{})[key]) + ':' + format_features(table[key]));
    }
    return format_rows(rows);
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
    parse_by<Protocol>(text, table.values, "protocol", "flite:reserve+routing");
    return table;
}

std::string format_protocol_features(const ByProtocol<Features>& table) { return format_by<Protocol>(table.values); }

ByRole parse_role_features(std::string_view text) {
    ByRole table;
    parse_by<Role>(text, table, "role", "dmm:market-order+iso");
    return table;
}

std::string format_role_features(const ByRole& table) { return format_by<Role>(table); }

}  // namespace venuesim

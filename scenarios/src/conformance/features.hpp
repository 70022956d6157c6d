// The words by which another engine says what it can do, and which of them a command needs.
#pragma once

#include <set>
#include <span>
#include <string>
#include <vector>

#include "venuesim/venuesim.hpp"

namespace venuesim {

struct EngineFeature {
    std::string_view name;
    std::string_view meaning;
};

std::span<const EngineFeature> engine_features();

using EngineFeatures = std::set<std::string, std::less<>>;

EngineFeatures every_engine_feature();
/// Throws InputError for a word that is no feature.
std::string parse_engine_feature(std::string_view word);

struct Need {
    std::string feature;
    std::string field;  ///< The one that asks for it; empty if the command itself does.
};

bool is_order_verb(std::string_view verb);
const std::string* find_field(const Settings& fields, std::string_view name);

/// `verb` and the names of the fields are in lower case. A second symbol is for the caller to notice.
std::vector<Need> needs_of(std::string_view verb, const Settings& fields);

}  // namespace venuesim

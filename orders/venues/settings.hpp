// A rulebook as `name=value` settings. docs/reference/rulebooks.md describes each.
#pragma once

#include "orders/rulebook/rulebook.hpp"
#include "orders/rulebook/rules.hpp"

namespace venuesim {

/// A rule whose setting changes becomes `assumed`. Throws InputError for a setting that is unknown, out of range or at
/// odds with another.
Rulebook with_settings(Rulebook before, const Settings& settings);

Settings settings_of(const Rulebook& rules);
/// Only those that tune one rule.
Settings settings_of(const RuleInfo& rule, const Rulebook& rules);

}  // namespace venuesim

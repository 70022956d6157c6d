// Runs the scenarios of a test suite on another engine.
#pragma once

#include "scenarios/src/checking/checker.hpp"
#include "scenarios/src/conformance/engine.hpp"

namespace venuesim {

/// The rulebook that every scenario names, or else the default one. The files must have kept their steps.
std::string common_venue(const std::vector<FileResult>& files);

/// Replaces the result of a scenario, which has kept its steps, with that on the engine. `venue` is the rulebook that
/// overrides the scenario's own, or that a gateway follows.
void run_on_engine(ScenarioResult& scenario, const std::string& file, Engine& engine, const std::string& venue);

/// With the protocol that an engine's gateway implies, since some rules depend on it.
Statement as_sent_to(const Engine& engine, Statement statement);

/// The events whose rules are in question at the last of `steps`: the one of venuesim's that `mismatch` lacks, and the
/// last that a rule decided for each order concerned.
std::vector<const Report*> events_at_stake(std::span<const Step> steps, const Mismatch& mismatch);

}  // namespace venuesim

// Turns a scenario's statements into requests for one engine.
#pragma once

#include <filesystem>
#include <map>

#include "scenarios/src/conformance/engine.hpp"
#include "scenarios/src/language/statement.hpp"

namespace venuesim {

class Translator {
public:
    /// `venue`, if not empty, takes the place of the name on a `venue` line. `folder` is that of the scenario's file.
    explicit Translator(const Engine& engine, std::string venue = {}, std::filesystem::path folder = {})
        : engine_(engine), venue_(std::move(venue)), folder_(std::move(folder)) {}

    /// For a statement that venuesim can carry out.
    [[nodiscard]] Request translate(const Statement& statement) const;
    /// Remembers the defaults that a request sets, once it is certain to be part of the scenario.
    void note(const Request& request);

private:
    void fill_in_port(Settings& fields) const;
    void name_rulebook(Request& request) const;
    void find_unmet_needs(Request& request) const;

    const Engine& engine_;
    std::string venue_;
    std::filesystem::path folder_;
    std::map<std::string, Settings> ports_;  ///< By name, in lower case.
    std::string current_symbol_ = "XYZ";
    std::string first_symbol_;  ///< The first that a command was about.
};

}  // namespace venuesim

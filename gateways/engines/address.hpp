// Where an engine's own gateway is, and how to log in: fix://HOST:PORT?option=value&option=value.
#pragma once

#include "scenarios/src/conformance/engine.hpp"

namespace venuesim::engines {

struct Login {
    std::string user;
    std::string password;
};

struct Address {
    Protocol protocol = Protocol::fix;
    std::string host;
    std::string port;
    std::vector<Login> logins;  ///< One for each firm of a scenario. With none they are made up.
    std::string symbol;         ///< With none, each scenario has fresh ones.
    std::string target = "VENUE";
    std::string fix_version = "FIX.4.4";
    std::optional<EngineFeatures> features;

    /// Without the options, which may hold passwords.
    [[nodiscard]] std::string name() const;
};

bool is_address(std::string_view text);
/// Throws InputError.
Address parse_address(std::string_view text);

}  // namespace venuesim::engines

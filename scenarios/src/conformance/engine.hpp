// A matching engine that is being tested, however it is reached. docs/reference/engines.md has the protocol.
#pragma once

#include <chrono>
#include <functional>

#include "scenarios/src/conformance/features.hpp"
#include "scenarios/src/language/event_text.hpp"

namespace venuesim {

/// A command as an engine gets it.
struct Request {
    std::string verb;
    Settings fields;
    std::string symbol;   ///< The one that it is about, whether it names it or not.
    bool is_sent = true;  ///< Otherwise it only sets defaults, which later requests have filled in.
    std::vector<Need> unmet;
    /// What it causes on venuesim. A gateway shows less than that, and is asked only for what it can show.
    std::span<const Report> own_reports;

    [[nodiscard]] const std::string* find(std::string_view name) const { return find_field(fields, name); }
};

/// One line of JSON.
std::string to_json(const Request& request);

struct EngineRun {
    /// The outcomes of each request in turn. If there are too few, one of the two below says why.
    std::vector<std::vector<Report>> answers;
    std::string unsupported;
    std::string fault;
};

/// The engine has crashed, hung or made no sense.
struct EngineFault : std::runtime_error {
    using std::runtime_error::runtime_error;
};

using Warn = std::function<void(const std::string&)>;
using Patience = std::chrono::milliseconds;

class Engine {
public:
    Engine() = default;
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;
    virtual ~Engine() = default;

    /// Runs one scenario from a clean state, and starts the engine again if the last one broke it. With `may_rush`,
    /// requests need not wait for the answers to those before them.
    virtual EngineRun run(const std::string& title, std::span<const Request> requests, bool may_rush) = 0;

    [[nodiscard]] bool has(std::string_view feature) const { return features.contains(feature); }

    std::string name;
    EngineFeatures features;
    Settings unsendable;  ///< Values that its protocol has no code for, although it has their feature.
    std::optional<Protocol>
        gateway;  ///< Set if it is reached as a client reaches it, and so cannot be told a rulebook.
};

}  // namespace venuesim

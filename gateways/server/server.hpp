#pragma once

#include <functional>

#include "gateways/log/log.hpp"
#include "gateways/server/config.hpp"

namespace venuesim {

/// Runs a live venue until SIGINT or SIGTERM. `on_ready` gets a line of JSON once it is listening, and
/// `notify` the lines of the log. Throws InputError if it cannot start, or cannot write its journal.
void serve(ServeConfig config, const std::function<void(const std::string&)>& on_ready, const Notify& notify);

}  // namespace venuesim

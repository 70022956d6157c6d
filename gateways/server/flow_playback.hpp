#pragma once

#include "gateways/server/playback.hpp"

namespace venuesim {

/// Background flow in each symbol that is listed, as far as `--flow` and the `flow` drill have it on. It is quiet while
/// the venue is closed, and starts afresh each day.
std::unique_ptr<Playback> make_flow_playback(const ServeConfig& config, Journaler& journaler);

}  // namespace venuesim

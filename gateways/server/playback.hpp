// Commands that a live venue gives itself as its clock runs, so that clients have a market to trade against.
#pragma once

#include <memory>

#include "gateways/journal/journaler.hpp"
#include "gateways/server/config.hpp"

namespace venuesim {

/// It runs on the matching thread, and is journaled like the control port's commands.
class Playback {
public:
    virtual ~Playback() = default;

    /// When play() is next due; past the end of the day if never.
    [[nodiscard]] virtual Nanos next_time() const = 0;
    virtual void play() = 0;
};

/// Null if the configuration asks for none.
std::unique_ptr<Playback> make_playback(const ServeConfig& config, Journaler& journaler);

}  // namespace venuesim

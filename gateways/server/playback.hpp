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
    [[nodiscard]] virtual Nanos next_time() = 0;
    /// Gives what it has done to orders that are not its own, if it can tell.
    virtual std::vector<Report> play() = 0;
    /// Leaves out what is due before `time`, unless every message matters. Returns whether it has.
    virtual bool skip_to(Nanos time) = 0;
    virtual void start_day() = 0;
};

/// The recording, or else background flow, which may be off.
std::unique_ptr<Playback> make_playback(const ServeConfig& config, Journaler& journaler, const Notify& notify);

/// A journal of version 1 has no place in its recording. This finds it by the orders and the time that it has reached.
std::uint64_t place_in_version_1(const ServeConfig& config, const OrderEntry& order_entry);

/// A recording's place once it has been played to its end.
inline constexpr std::uint64_t recording_is_over = std::numeric_limits<std::int64_t>::max();

}  // namespace venuesim

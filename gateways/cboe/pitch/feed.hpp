// Writes Multicast PITCH for options.
#pragma once

#include <memory>

#include "gateways/session/feed.hpp"

namespace venuesim::pitch {

/// Its place among a venue's feeds.
inline constexpr AccountId stream = stream_of_feed(1);

std::unique_ptr<Feed> make_feed(const Venue& venue);

}  // namespace venuesim::pitch

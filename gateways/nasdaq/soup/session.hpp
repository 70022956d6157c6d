// A SoupBinTCP connection: login, heartbeats, and replay from any sequence number.
#pragma once

#include <algorithm>

#include "gateways/nasdaq/itch/glimpse.hpp"
#include "gateways/session/connections.hpp"

namespace venuesim::soup {

std::unique_ptr<ClientSession> make_session(Connections& connections, net::Link& link, Wire wire,
                                            const WireProtocol& protocol);

/// Gives null if it cannot make one now.
using SnapshotSource = std::function<std::shared_ptr<const itch::Snapshot>()>;

/// It counts as a reader of the feed, and is pumped like one, but is sent a snapshot instead.
std::unique_ptr<ClientSession> make_glimpse_session(Connections& connections, net::Link& link,
                                                    const WireProtocol& protocol, SnapshotSource source);

}  // namespace venuesim::soup

// A SoupBinTCP connection: login, heartbeats, and replay from any sequence number.
#pragma once

#include <algorithm>

#include "gateways/session/connections.hpp"

namespace venuesim::soup {

std::unique_ptr<ClientSession> make_session(Connections& connections, net::Link& link, Wire wire,
                                            const WireProtocol& protocol);

}  // namespace venuesim::soup

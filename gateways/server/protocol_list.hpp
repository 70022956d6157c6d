// The one list of the protocols that a live venue speaks.
#pragma once

#include <span>

#include "gateways/session/protocols.hpp"

namespace venuesim {

const ProtocolList& all_protocols();
std::span<const WireProtocol> protocols_with_ports();

}  // namespace venuesim

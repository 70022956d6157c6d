// The one list of the protocols that a live venue speaks.
#pragma once

#include "gateways/session/protocols.hpp"

namespace venuesim {

const ProtocolList& all_protocols();

}  // namespace venuesim

// What a client has probably done, when its bytes are not what the port expects.
#pragma once

#include <string>
#include <string_view>

#include "gateways/session/account_spec.hpp"

namespace venuesim::soup {

/// Why `bytes`, which should start with a packet's length, cannot be read. It names the protocol if it knows it.
std::string why_not_a_packet(Wire port, std::string_view bytes);

/// Why the port does not take the message of an Unsequenced Data packet.
std::string why_not_a_message(Wire port, std::string_view message);

}  // namespace venuesim::soup

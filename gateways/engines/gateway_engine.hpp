// An engine that is reached as its customers reach it, through its own FIX or OUCH 5.0 gateway.
#pragma once

#include <memory>

#include "gateways/engines/address.hpp"

namespace venuesim::engines {

/// Throws InputError if the first login fails.
std::unique_ptr<Engine> connect_to_gateway(Address address, Patience patience);

}  // namespace venuesim::engines

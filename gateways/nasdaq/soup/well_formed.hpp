#pragma once

#include "gateways/nasdaq/ouch/ouch42.hpp"
#include "gateways/nasdaq/ouch/ouch5.hpp"
#include "gateways/nasdaq/rash/rash.hpp"

namespace venuesim {

/// Could a client of this protocol have sent the message over SoupBinTCP? Accounts read no other.
inline bool is_well_formed(Wire wire, std::string_view message) {
    switch (wire) {
        case Wire::ouch5: return ouch5::is_well_formed(message);
        case Wire::ouch42: return ouch42::is_well_formed(message);
        case Wire::rash: return rash::is_well_formed(message);
        default: return false;
    }
}

}  // namespace venuesim

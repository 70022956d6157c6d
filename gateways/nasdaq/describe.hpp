// The messages of OUCH, RASH and ITCH in words, for the log.
#pragma once

#include "gateways/session/account_spec.hpp"

namespace venuesim::ouch {

/// Such as "Cancel user_ref=7 qty=0". Bytes that no field accounts for follow in hexadecimal.
std::string describe(Wire wire, bool is_from_client, std::string_view message);

/// Such as "Enter"; empty if a client of that protocol has no message of this type.
std::string_view request_name(Wire wire, std::string_view message);

}  // namespace venuesim::ouch

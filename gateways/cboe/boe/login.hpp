// The parameter groups of a Login Request.
#pragma once

#include <map>
#include <string>

#include "gateways/cboe/boe/reasons.hpp"

namespace venuesim::boe {

struct LoginWishes {
    std::map<int, std::int64_t> last_seen;  ///< By matching unit.
    bool skips_unnamed_units = false;
    std::map<Kind, std::string> return_bitfields;
};

/// Reads as many groups as it can. The code of what it returns is a Login Response's status.
Objection read_login_groups(std::string_view parameters, LoginWishes& wishes);
/// Do they ask only for units and fields that the venue has?
Objection check_login_wishes(const LoginWishes& wishes);

}  // namespace venuesim::boe

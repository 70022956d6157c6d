// The packets of SoupBinTCP. Each is a block (see wire::append_block) whose first byte is its type.
#pragma once

#include <algorithm>

#include "marketdata/wire/fields.hpp"

namespace venuesim::soup {

/// Version 4.1 adds five bytes, for a heartbeat timeout.
struct LoginRequest {
    static constexpr std::size_t timeout_size = 5;

    char type = 'L';
    wire::Text<6> user;
    wire::Text<10> password;
    wire::Text<10> session;
    wire::Text<20> sequence;
};

struct LoginAccepted {
    char type = 'A';
    wire::Text<10> session;
    wire::Text<20> sequence;
};

static_assert(sizeof(LoginRequest) == 47 && sizeof(LoginAccepted) == 31);

/// Clients pad a login's fields at either end.
inline std::string_view unpadded(std::string_view field) {
    field.remove_prefix(std::min(field.find_first_not_of(std::string_view(" \0", 2)), field.size()));
    return field;
}

}  // namespace venuesim::soup

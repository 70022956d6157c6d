// Order entry in OUCH 4.2.
#pragma once

#include <algorithm>
#include <memory>

#include "gateways/session/account.hpp"

namespace venuesim::ouch42 {

/// Has the message a type that a client may send, and the length of that type?
bool is_well_formed(std::string_view message);

std::unique_ptr<Account> make_account(OrderEntry& order_entry, AccountId id, AccountSpec spec);

}  // namespace venuesim::ouch42

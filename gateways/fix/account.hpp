// Order entry and drop copy in FIX 4.2 and 4.4.
#pragma once

#include <algorithm>
#include <memory>

#include "gateways/session/account.hpp"

namespace venuesim::fix {

/// Its replies are bodies (see Builder), which the session numbers and sends.
std::unique_ptr<Account> make_account(OrderEntry& order_entry, AccountId id, AccountSpec spec);

}  // namespace venuesim::fix

// Order entry and drop copy in FIX 4.2 and 4.4.
#pragma once

#include <algorithm>
#include <memory>

#include "gateways/session/account.hpp"

namespace venuesim::fix {

/// Its replies are bodies (see Builder), which the session numbers and sends. Besides the client's application
/// messages, it takes two from the session, so that they are journaled and keep their turn:
///  - 35=A at each logon, with a name for this run in tag 17 and any default self-trade type in 7928;
///  - 35=3, a Reject to send back, with the refused message's number as one more field.
std::unique_ptr<Account> make_account(OrderEntry& order_entry, AccountId id, AccountSpec spec);

}  // namespace venuesim::fix

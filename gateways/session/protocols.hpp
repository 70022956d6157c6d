// What the session layer needs of the protocols, none of which it includes. gateways/server/ lists them.
#pragma once

#include <memory>

#include "gateways/session/account.hpp"
#include "gateways/session/feed.hpp"

namespace venuesim {

struct WireProtocol {
    /// Null for a feed, which has no accounts.
    std::unique_ptr<Account> (*make_account)(OrderEntry& order_entry, AccountId id, AccountSpec spec) = nullptr;
    /// Could a client have sent the message? Accounts read no other.
    bool (*is_well_formed)(std::string_view message) = nullptr;
    /// Null unless a client numbers its messages.
    std::int64_t (*sequence_number_of)(std::string_view message) = nullptr;
};

struct ProtocolList {
    const WireProtocol& (*of)(Wire wire);
    std::unique_ptr<Feed> (*make_feed)(const Venue& venue);
};

}  // namespace venuesim

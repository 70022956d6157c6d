// What the session layer needs of the protocols, none of which it includes. gateways/server/ lists them.
#pragma once

#include <memory>
#include <vector>

#include "gateways/session/account.hpp"
#include "gateways/session/feed.hpp"

namespace venuesim {

class ClientSession;
class Connections;
class MessageLog;
namespace net {
class Link;
}

struct WireProtocol {
    Wire wire = Wire::itch;
    std::string_view flag;   ///< Of `serve`, which gives its port.
    std::string_view title;  ///< For people.
    int usual_port = 0;
    bool is_for_options = false;  ///< Its port opens unasked only on a venue that lists series.
    std::unique_ptr<ClientSession> (*make_session)(Connections& connections, net::Link& link) = nullptr;
    /// Puts a message into words, with its secrets left out.
    std::string (*describe)(bool is_from_client, std::string_view message) = nullptr;
    /// Null for a feed, which has no accounts.
    std::unique_ptr<Account> (*make_account)(OrderEntry& order_entry, AccountId id, AccountSpec spec) = nullptr;
    /// Could a client have sent the message? Accounts read no other.
    bool (*is_well_formed)(std::string_view message) = nullptr;
    /// Null unless a client numbers its messages.
    std::int64_t (*sequence_number_of)(std::string_view message) = nullptr;
    /// Null if a reply's number is its place in its stream.
    std::uint64_t (*next_reply_number)(const MessageLog& replies) = nullptr;
};

struct ProtocolList {
    const WireProtocol& (*of)(Wire wire);
    /// Those that the venue has, each at its place in `feed_wires`.
    std::vector<std::unique_ptr<Feed>> (*make_feeds)(const Venue& venue);
};

}  // namespace venuesim

// Cboe's Binary Order Entry, version 2, for options: all that the rest of the venue needs of it.
#pragma once

#include <memory>

#include "gateways/session/connections.hpp"

namespace venuesim::boe {

std::unique_ptr<ClientSession> make_session(Connections& connections, net::Link& link);
std::unique_ptr<Account> make_account(OrderEntry& order_entry, AccountId id, AccountSpec spec);

/// Is it a request for an account?
bool is_well_formed(std::string_view message);
std::int64_t sequence_number_of(std::string_view message);
/// The number that the next sequenced reply will have.
std::uint64_t next_reply_number(const MessageLog& replies);

/// One line for the log, whatever the bytes are. A password is masked.
std::string describe(bool is_from_client, std::string_view message);

}  // namespace venuesim::boe

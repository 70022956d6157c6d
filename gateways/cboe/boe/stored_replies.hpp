// How an account's replies are kept for replay.
//
// A client chooses its optional fields anew at each login, so a stored reply is a BOE message with every field that has
// a value, and the connection picks from those as it sends. Unsequenced replies are stored too, to keep their place
// among the others. They have unit 0 and the number of the last sequenced reply, so the numbers in a stream never fall.
#pragma once

#include <map>

#include "gateways/cboe/boe/layouts.hpp"
#include "gateways/session/message_log.hpp"

namespace venuesim::boe {

/// 0 if there is none.
std::int64_t last_sequence_in(const MessageLog& replies);
/// The place in the stream of the first reply with a higher sequence number.
std::uint64_t place_after(const MessageLog& replies, std::int64_t sequence);

/// A stored reply as a client gets it.
std::string as_sent(std::string_view stored, const std::map<Kind, std::string>& return_bitfields);

}  // namespace venuesim::boe

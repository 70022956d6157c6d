// What is wrong with a client's bytes or its header, in words that say how to mend it. Each gives empty text if nothing
// is.
#pragma once

#include "gateways/fix/dialects/dialect.hpp"

namespace venuesim::fix {

/// For bytes in which frame() finds no message. This one is never empty.
std::string why_unframed(std::string_view bytes);
/// For a whole message that FIX says to ignore.
std::string why_garbled(std::string_view bytes, const Message& message);
/// What QuickFIX must not be given, because it would overflow or take too long.
std::string why_unreadable(const Message& message);

/// `now` is the real time.
std::string sending_time_fault(const Message& message, Nanos now);
std::string sequence_too_low(const Message& message, int expected);
/// What a dialect asks of a Logon.
std::string logon_fault(const Message& logon, const DialectTable& dialect);

/// What the operator is told of a client's own Logout or Reject.
std::string client_complaint(const Message& message);

/// 0 unless it is_count().
int count_in(std::string_view text);

}  // namespace venuesim::fix

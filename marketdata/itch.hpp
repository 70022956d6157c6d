// Reading Nasdaq TotalView-ITCH 5.0.
#pragma once

#include <algorithm>

#include "marketdata/recording.hpp"

namespace venuesim {

/// The size of a message of this type, or 0 for a type that is not known.
std::size_t itch_message_size(char type);

/// A message of an unknown type is Record::Kind::other. Throws InputError for a malformed one.
void decode_itch(std::string_view message, Record& record);

/// Judges by the first bytes of a file.
bool looks_like_itch(std::string_view start);

/// A BinaryFILE: each message follows its length.
std::unique_ptr<Recording> open_itch(Input& input);

}  // namespace venuesim

// Reading and writing Nasdaq TotalView-ITCH 5.0.
#pragma once

#include <algorithm>

#include "marketdata/formats/record.hpp"

namespace venuesim {

/// The size of a message of this type, or 0 for a type that is not known.
std::size_t itch_message_size(char type);

/// A message of an unknown type is Record::Kind::other. Throws InputError for a malformed one.
void decode_itch(std::string_view message, Record& record);

/// Judges by the first bytes of a file.
bool looks_like_itch(std::string_view start);

/// A BinaryFILE: each message follows its length.
std::unique_ptr<Recording> open_itch(Input& input);

/// A pcap or pcapng file of MoldUDP64 or SoupBinTCP. Messages come in sequence, and once each.
std::unique_ptr<Recording> open_itch_capture(Input& input);

/// Adds to a BinaryFILE an add, a remove, a replace, a cross, or an execution or a sale whose `new_id` is its match
/// number.
void append_itch(std::string& file, const Record& record);

}  // namespace venuesim

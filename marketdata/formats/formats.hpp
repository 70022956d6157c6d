// The file formats of recordings, and how to tell them apart.
#pragma once

#include "marketdata/formats/record.hpp"

namespace venuesim {

enum class Format : std::uint8_t { itch, capture, lobster, lobster_book, databento, dbn, quotes };

/// Judges by content, and uses none of it up. Throws PlacedError if it is no recording.
Format format_of(Input& input);

/// `book` may be a LOBSTER message file's orderbook file. Both must outlive the recording.
std::unique_ptr<Recording> open_recording(Input& input, Input* book = nullptr);

}  // namespace venuesim

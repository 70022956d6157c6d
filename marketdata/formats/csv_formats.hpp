// The recordings that are CSV files. Each is recognised by its first rows.
#pragma once

#include "marketdata/formats/record.hpp"
#include "text/table.hpp"

namespace venuesim {

bool looks_like_lobster(std::span<const Row> rows);
std::unique_ptr<Recording> open_lobster(Input& input);

bool looks_like_lobster_book(std::span<const Row> rows);
/// Adds to a LOBSTER message file the shares that only its orderbook file shows.
std::unique_ptr<Recording> seeded(std::unique_ptr<Recording> messages, Input& book);

bool looks_like_databento(std::span<const Row> rows);
std::unique_ptr<Recording> open_databento(Input& input);

bool looks_like_quotes(std::span<const Row> rows);
std::unique_ptr<Recording> open_quotes(Input& input);

}  // namespace venuesim

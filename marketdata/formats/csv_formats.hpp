// The recordings that are CSV files. Each is recognised by its first rows.
#pragma once

#include "marketdata/formats/record.hpp"
#include "text/table.hpp"

namespace venuesim {

namespace lobster {
bool recognises(std::span<const Row> rows);
std::unique_ptr<Recording> open(Input& input);
}  // namespace lobster

bool looks_like_lobster_book(std::span<const Row> rows);
/// Adds to a LOBSTER message file the shares that only its orderbook file shows.
std::unique_ptr<Recording> seeded(std::unique_ptr<Recording> messages, Input& book);

namespace databento {
bool recognises(std::span<const Row> rows);
std::unique_ptr<Recording> open(Input& input);
}  // namespace databento

namespace taq {
bool recognises(std::span<const Row> rows);
std::unique_ptr<Recording> open(Input& input);
}  // namespace taq

}  // namespace venuesim

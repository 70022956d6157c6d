// Databento's market-by-order schema, whether it comes as CSV or as DBN.
#pragma once

#include <optional>

#include "marketdata/formats/record.hpp"
#include "text/timestamps.hpp"

namespace venuesim::databento {

/// Its prices are in billionths of a dollar.
inline constexpr std::int64_t billionths_a_unit = 100'000;
inline constexpr std::int64_t snapshot_flag = 0x20;

struct MboRow {
    Moment event;
    std::optional<Moment> received;
    char action = 'N';
    char side = 'N';
    std::optional<std::int64_t> billionths;
    Quantity size = 0;
    OrderId id = 0;
    std::int64_t flags = 0;
    std::int64_t publisher = 0;
    std::string symbol;
    std::uint64_t position = 0;
};

class MboSource {
public:
    virtual ~MboSource() = default;

    /// Returns false at the end. Throws PlacedError.
    virtual bool read(MboRow& row) = 0;
    /// For a fault in the row that was read last.
    [[nodiscard]] virtual PlacedError error(std::string_view message) const = 0;
    [[nodiscard]] virtual std::vector<std::string> warnings() const { return {}; }
};

std::unique_ptr<Recording> as_recording(std::unique_ptr<MboSource> source);

/// Databento's binary encoding, versions 1 to 3.
std::unique_ptr<Recording> open_dbn(Input& input);

}  // namespace venuesim::databento

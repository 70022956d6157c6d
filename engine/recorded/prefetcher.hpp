// A whole day's books are far larger than the cache, and most of a replay's time would go in waiting for
// memory. But a file, unlike a live venue, can say what is coming.
#pragma once

#include <array>

#include "engine/state/core.hpp"
#include "marketdata/formats/record.hpp"

namespace venuesim {

/// Each load depends on the one before, so a hint passes through stages, some messages apart. What it points at may
/// change meanwhile, which wastes a load but does no harm: the arena's memory stays readable.
class Prefetcher {
public:
    /// `instrument` is null for a symbol that has not come up before.
    void expect(const Core& core, const Record::Hint& hint, const Instrument* instrument);

private:
    /// On the way to the level that an add will join.
    struct Search {
        const PriceLevels* levels = nullptr;
        const Level* level = nullptr;
        Price price = 0;
    };

    std::array<OrderId, 16> ids_{};
    std::size_t id_count_ = 0;
    std::array<Search, 8> searches_{};
    std::size_t search_count_ = 0;

    void expect_add(const PriceLevels& levels, Price price);
    void expect_change(const Core& core, OrderId id);
};

}  // namespace venuesim

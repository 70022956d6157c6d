// The part that other orders have in a recording's cross.
#pragma once

#include "engine/state/core.hpp"
#include "marketdata/formats/record.hpp"

namespace venuesim {

/// Shares of a displayed order that the recording has filled in the cross that is under way.
struct CrossFill {
    Side side = Side::buy;
    Price price = no_price;  ///< The order's own.
    std::uint64_t sequence = 0;
    Quantity qty = 0;

    void archive(Archive& archive);
};

/// Fills them at the cross's price, each from the volume that is left by the shares ahead of it.
void join_cross(Core& core, Instrument& instrument, const Record& cross, std::span<const CrossFill> fills);

}  // namespace venuesim

// An open order together with its places in the book.
#pragma once

#include "book/level.hpp"
#include "orders/state/order.hpp"

namespace venuesim {

struct LiveOrder;

/// A base of its own, so that it fills the gap between the other two.
struct IndexLink {
    ArenaPtr<LiveOrder> next_in_bucket;
};

/// The order is its own slice: all of it, or for a reserve order the hidden part.
struct alignas(64) LiveOrder : Slice, IndexLink, Order {};
static_assert(sizeof(LiveOrder) == 64, "a plain order is one cache line");

/// A displayed part of a reserve order.
struct DisplaySlice : Slice {
    ArenaPtr<DisplaySlice> next_free;
    bool set_price = false;  ///< As in Order.
    LiveOrder* owner = nullptr;
    std::uint64_t sequence = 0;
};

inline LiveOrder& owner_of(Slice& slice) {
    return slice.marks.is_display_of_reserve ? *static_cast<DisplaySlice&>(slice).owner
                                             : static_cast<LiveOrder&>(slice);
}

inline std::uint64_t sequence_of(Slice& slice) {
    return slice.marks.is_display_of_reserve ? static_cast<DisplaySlice&>(slice).sequence
                                             : static_cast<LiveOrder&>(slice).sequence();
}

}  // namespace venuesim

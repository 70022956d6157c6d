// A whole day's books are far larger than the cache, and most of a replay's time would go in waiting for
// memory. But a file, unlike a live venue, can say what is coming.
#pragma once

#include <array>

#include "engine/core.hpp"

namespace venuesim {

/// Each load depends on the one before, so a hint passes through three stages, some messages apart.
class Prefetcher {
public:
    void expect(const Core& core, OrderId id, const Instrument* instrument) {
        core.orders.prefetch(id);
        if (instrument != nullptr) {
            __builtin_prefetch(instrument);
            __builtin_prefetch(&instrument->listing);
        }
        if (const LiveOrder* order = core.orders.guess(ids_[(turn_ - stage) % ids_.size()])) {
            __builtin_prefetch(order);
        }
        if (const LiveOrder* order = core.orders.guess(ids_[(turn_ - 2 * stage) % ids_.size()]);
            order != nullptr && order->level != nullptr) {
            __builtin_prefetch(&*order->level);
            __builtin_prefetch(&*order->ahead);
            __builtin_prefetch(&*order->behind);
            __builtin_prefetch(order->next_in_bucket.get());
        }
        ids_[turn_++ % ids_.size()] = id;
    }

private:
    static constexpr std::size_t stage = 6;

    std::array<OrderId, 16> ids_{};
    std::size_t turn_ = 0;
};

}  // namespace venuesim

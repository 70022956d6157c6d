#include "engine/recorded/prefetcher.hpp"

namespace venuesim {
namespace {

/// GCC takes a function that only prefetches for one that does nothing, and drops calls to it.
void fetch(const void* address) {
    __builtin_prefetch(address);
    asm volatile("");
}

}  // namespace

[[gnu::flatten]] void Prefetcher::expect(const Core& core, const Record::Hint& hint, const Instrument* instrument) {
    const OrderId id = recorded_id(hint.id);
    fetch(core.orders.bucket_of(id));
    if (instrument == nullptr) return;
    fetch(&instrument->book);
    fetch(&instrument->multiplier);
    if (exists(hint.price)) {
        expect_add(instrument->book[hint.side].levels(), hint.price);
    } else {
        expect_change(core, id);
    }
}

void Prefetcher::expect_add(const PriceLevels& levels, Price price) {
    constexpr std::size_t hops = 4;
    const auto earlier = [&](std::size_t by) -> Search& { return searches_[(search_count_ - by) % searches_.size()]; };
    if (Search& search = earlier(1); search.levels != nullptr) {
        fetch(search.levels->cached_level(search.price));
        fetch(search.levels->cached_page(search.price));
        search.level = search.levels->search_start();
        fetch(search.level);
    }
    for (std::size_t hop = 0; hop < hops; ++hop) {
        Search& search = earlier(2 + hop);
        if (search.level == nullptr) continue;
        const bool goes_on = search.levels->is_ahead_of(*search.level, search.price);
        search.level = goes_on ? search.level->next.get() : nullptr;
        fetch(search.level);
    }
    searches_[search_count_++ % searches_.size()] = {&levels, nullptr, price};
}

void Prefetcher::expect_change(const Core& core, OrderId id) {
    constexpr std::size_t stage = 2;
    const auto guess = [&](std::size_t by) {
        return core.orders.bucket_of(ids_[(id_count_ - by) % ids_.size()])->get();
    };
    fetch(guess(stage));
    if (const LiveOrder* order = guess(2 * stage); order != nullptr && order->level != nullptr) {
        fetch(&*order->level);
        fetch(&*order->ahead);
        fetch(&*order->behind);
        fetch(order->next_in_bucket.get());
    }
    ids_[id_count_++ % ids_.size()] = id;
}

}  // namespace venuesim

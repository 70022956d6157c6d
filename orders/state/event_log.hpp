#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstring>
#include <vector>

#include "venuesim/venuesim.hpp"

namespace venuesim {

/// The first fields of an Event.
struct EventHead {
    EventKind kind{};
    Reason reason = Reason::none;
    Side side = Side::buy;
    Cause cause{};
    SymbolId symbol{};
};

/// With two stores in place of five: a plain order is little but stores.
[[gnu::always_inline]] inline void write_head(Event& event, const EventHead& head) {
    const auto at = [](std::size_t offset, auto field) {
        const std::size_t shift = std::endian::native == std::endian::little ? offset : 8 - offset - sizeof field;
        return static_cast<std::uint64_t>(field) << (8 * shift);
    };
    static_assert(offsetof(Event, symbol) == 8);
    const std::uint64_t word = at(offsetof(Event, side), head.side) +
                               (at(offsetof(Event, kind), head.kind) + at(offsetof(Event, reason), head.reason) +
                                at(offsetof(Event, cause), head.cause));
    std::memcpy(static_cast<void*>(&event), &word, sizeof word);
    event.symbol = head.symbol;
}

/// Sets every field. Building an Event elsewhere and copying it in costs several times as much, because the
/// processor cannot forward narrow stores to a wide load.
[[gnu::always_inline]] inline Event& write(Event& event, const EventHead& head, Nanos time, OrderId id, Quantity qty,
                                           Price price, const std::array<std::int64_t, 3>& facts = {}) {
    write_head(event, head);
    event.time = time;
    event.id = id;
    event.other = 0;
    event.qty = qty;
    event.price = price;
    event.shown = no_price;
    event.facts[0] = facts[0];
    event.facts[1] = facts[1];
    event.facts[2] = facts[2];
    return event;
}

/// The events of the present command. Its memory is reused, so it stays in the cache.
class EventLog {
public:
    EventLog() { grow(); }

    void clear() { next_ = storage_.data(); }

    /// Clears the log and makes room for one or two events, which the caller must write().
    Event* start_with(std::size_t count) {
        next_ = storage_.data() + count;
        return storage_.data();
    }

    /// The caller must write() it.
    Event& append() {
        if (next_ == end_) [[unlikely]] {
            grow();
        }
        return *next_++;
    }

    [[nodiscard]] Events view() const { return {storage_.data(), next_}; }
    [[nodiscard]] std::size_t size() const { return view().size(); }

private:
    [[gnu::noinline]] void grow() {
        const std::size_t used = size();
        storage_.resize(2 * used + 16);
        next_ = storage_.data() + used;
        end_ = storage_.data() + storage_.size();
    }

    std::vector<Event> storage_;
    Event* next_ = nullptr;
    Event* end_ = nullptr;
};

}  // namespace venuesim

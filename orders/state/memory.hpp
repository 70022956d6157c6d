#pragma once

#include <array>
#include <cstring>
#include <optional>
#include <span>
#include <type_traits>

#include "orders/base/invariant.hpp"
#include "orders/rulebook/feature_set.hpp"

namespace venuesim {

/// What a field of a note holds. A snapshot is checked by this, and midnight moves every `time` back by a day.
enum class Remembered : std::uint8_t { price, price_if_any, amount, time };

/// What features remember about one order. Each keeps a small struct of its own, which names it as its `owner`, and
/// which no other feature reads.
class Memory {
public:
    static constexpr std::size_t capacity = 4;
    using Slot = std::array<std::int64_t, 3>;

    template <class Note>
    [[nodiscard]] std::optional<Note> recall() const {
        const std::size_t place = place_of(Note::owner);
        if (place == count_) return std::nullopt;
        Note note;
        std::memcpy(static_cast<void*>(&note), notes_[place].data(), sizeof note);
        return note;
    }

    template <class Note>
    void keep(const Note& note) {
        static_assert(std::is_trivially_copyable_v<Note> && sizeof note <= sizeof(Slot));
        std::memcpy(slot_of(Note::owner).data(), &note, sizeof note);
    }

    // For the engine, which knows a note only as numbers.
    [[nodiscard]] std::span<const Feature> owners() const { return {owners_.data(), count_}; }
    /// Adds a note if the feature has none.
    Slot& slot_of(Feature owner) {
        const std::size_t place = place_of(owner);
        invariant(place < capacity, "no order has more features with a memory than it has room for");
        if (place == count_) ++count_;
        owners_[place] = owner;
        return notes_[place];
    }

    void forget(Feature owner) {
        const std::size_t place = place_of(owner);
        if (place == count_) return;
        owners_[place] = owners_[--count_];
        notes_[place] = notes_[count_];
    }

    [[nodiscard]] bool empty() const { return count_ == 0; }

private:
    [[nodiscard]] std::size_t place_of(Feature owner) const {
        std::size_t place = 0;
        while (place < count_ && owners_[place] != owner) ++place;
        return place;
    }

    std::uint8_t count_ = 0;
    std::array<Feature, capacity> owners_{};
    std::array<Slot, capacity> notes_{};
};

}  // namespace venuesim

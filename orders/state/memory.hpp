#pragma once

#include <array>
#include <cstring>
#include <optional>
#include <type_traits>

#include "orders/base/invariant.hpp"
#include "orders/rulebook/feature_set.hpp"

namespace venuesim {

/// What features remember about one order. Each keeps a small struct of its own, which names it as its `owner`, and
/// which no other feature reads.
class Memory {
public:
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
        const std::size_t place = place_of(Note::owner);
        invariant(place < capacity, "no order has more features with a memory than it has room for");
        if (place == count_) ++count_;
        owners_[place] = Note::owner;
        std::memcpy(notes_[place].data(), &note, sizeof note);
    }

    void forget(Feature owner) {
        const std::size_t place = place_of(owner);
        if (place == count_) return;
        owners_[place] = owners_[--count_];
        notes_[place] = notes_[count_];
    }

    [[nodiscard]] bool empty() const { return count_ == 0; }

private:
    static constexpr std::size_t capacity = 4;
    using Slot = std::array<std::int64_t, 3>;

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

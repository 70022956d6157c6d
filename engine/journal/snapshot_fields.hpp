// How a snapshot holds the values whose numbers may change from one release to the next, and checks the rest.
#pragma once

#include <algorithm>
#include <array>

#include "orders/base/archive.hpp"
#include "orders/base/words.hpp"
#include "orders/rulebook/sentences.hpp"

namespace venuesim {

/// Saves an enumerator as its place in `choices`, to which a later release may only append.
template <class Enum, std::size_t count>
void archive_choice(Archive& archive, Enum& value, const std::array<Enum, count>& choices) {
    auto place = static_cast<std::size_t>(std::ranges::find(choices, value) - choices.begin());
    archive(place);
    Archive::require(place < count, "it has a state that this release does not know");
    value = choices.at(place);
}

/// For public enumerators, whose numbers are fixed.
template <class... Enums>
void require_known_words(Enums... values) {
    Archive::require(((index(values) < words_of(values).size()) && ...),
                     "it has a term that this release does not know");
}

/// For when something is next due.
inline void require_later(Nanos due, Nanos now) { Archive::require(due > now, "a timer is overdue"); }

/// A cause goes by the name of its sentence. It only explains, so one that this release lacks becomes none.
void archive_why(Archive& archive, Why& why);
/// For a cause whose one fact will be a price.
void archive_cause(Archive& archive, Cause& cause);

void archive_settings(Archive& archive, Settings& settings);

}  // namespace venuesim

#include "engine/state/names.hpp"

#include <fmt/core.h>

#include "orders/base/words.hpp"

namespace venuesim {

std::size_t Names::add(std::string_view name) {
    if (const auto number = find(name)) return *number;
    if (name.empty() || name.size() > longest) {
        throw InputError(
            fmt::format("a {}'s name has 1 to {} bytes, but {} has {}", kind_, longest, quoted(name), name.size()));
    }
    require_room(1);
    names_.emplace_back(name);
    numbers_.emplace(lowercase(name), size_);
    return size_++;
}

void Names::require_room(std::size_t more) const {
    if (size_ + more > capacity_) throw InputError(fmt::format("a venue can have at most {} {}s", capacity_, kind_));
}

std::optional<std::size_t> Names::find(std::string_view name) const {
    const auto found = numbers_.find(lowercase(name));
    return found != numbers_.end() ? std::optional(found->second) : std::nullopt;
}

void Names::throw_unknown(std::size_t number) const {
    throw InputError(fmt::format("this venue has no {} with id {}", kind_, number));
}

}  // namespace venuesim

#pragma once

#include <source_location>

namespace venuesim {

[[noreturn]] void invariant_broken(const char* promise, const std::source_location& where);

/// A broken invariant is our fault, not the input's, and going on would spread it. So it stops the
/// program, in release builds too.
inline void invariant(bool holds, const char* promise,
                      const std::source_location& where = std::source_location::current()) {
    if (!holds) [[unlikely]] {
        invariant_broken(promise, where);
    }
}

}  // namespace venuesim

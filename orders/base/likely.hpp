#pragma once

namespace venuesim {

/// For conditions on the path of a plain order. The compiler takes a long chain of merely [[likely]] ones for an
/// improbable one, and would lay that path out as if it were rare.
[[gnu::always_inline]] constexpr bool likely(bool condition) {
    return __builtin_expect_with_probability(static_cast<long>(condition), 1, 0.999) != 0;
}
[[gnu::always_inline]] constexpr bool unlikely(bool condition) { return !likely(!condition); }

}  // namespace venuesim

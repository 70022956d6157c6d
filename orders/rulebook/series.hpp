// Option series, and their names in the form of the Options Symbology Initiative (OSI).
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "orders/base/price.hpp"

namespace venuesim {

struct Series {
    static constexpr std::size_t longest_root = 6;
    /// A name has the strike in thousandths of a dollar, in eight digits.
    static constexpr Price strike_step = dollar / 1'000;
    static constexpr Price highest_strike = 99'999'999 * strike_step;

    std::string root;
    Date expiry = 0;
    bool is_put = false;
    Price strike = 0;
};

/// Reads MSFT261218C00150000, or the same with its root padded. Nothing for any other name.
std::optional<Series> parse_series(std::string_view name);
/// Has the name that shape, even if its date or its strike cannot be?
bool looks_like_series(std::string_view name);

/// Without padding, as the venue names it. Throws InputError for terms that the form cannot hold.
std::string series_name(const Series& series);
/// With the root padded, which makes 21 characters.
std::string padded_series_name(const Series& series);

}  // namespace venuesim

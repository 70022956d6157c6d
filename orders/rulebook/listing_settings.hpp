// A listing as the settings of a `symbol` command.
#pragma once

#include <algorithm>

#include "orders/rulebook/rulebook.hpp"

namespace venuesim {

/// What a symbol has until it is given settings.
inline Listing usual_listing(const Rulebook& rules, std::string_view root) {
    const auto is_among = [&](const std::vector<std::string>& roots) { return std::ranges::count(roots, root) > 0; };
    return {.ticks = is_among(rules.roots.all_penny) ? all_penny_ticks : rules.ticks,
            .lot = rules.round_lot,
            .allocation = rules.allocation,
            .takes_reserves = !is_among(rules.roots.without_reserves),
            .has_wide_lop = is_among(rules.roots.wide_lop)};
}
inline Listing usual_series_listing(const Rulebook& rules, std::string_view root) {
    Listing listing = usual_listing(rules, root);
    listing.allocation = rules.series_allocation;
    return listing;
}

/// The settings that turn the listing `before` into the one `after`.
Settings settings_between(const Listing& before, const Listing& after);

}  // namespace venuesim

#include "engine/commands/live_state.hpp"

#include "engine/state/core.hpp"

namespace venuesim {
namespace {

std::array<const Names*, 4> name_lists_of(const Core& core) {
    return {&core.symbol_names, &core.firm_names, &core.port_names, &core.market_names};
}

}  // namespace

std::vector<DisplayChange> displays_of(const Venue& venue) {
    std::vector<DisplayChange> displays;
    for (const auto& instrument : venue.core().instruments) {
        for (const Side side : both_sides) {
            const BookSide& book = instrument->book[side];
            for (Slice* slice = book.first(); slice != nullptr; slice = book.after(*slice)) {
                const Price shown = shown_price(*slice);
                if (exists(shown))
                    displays.push_back({0, slice, owner_of(*slice).id, slice->qty, shown, instrument->id, side});
            }
        }
    }
    return displays;
}

NameCounts count_names(const Venue& venue) {
    NameCounts counts{};
    std::ranges::transform(name_lists_of(venue.core()), counts.begin(), &Names::size);
    return counts;
}

void archive_new_names(Archive& archive, Venue& venue, const NameCounts& before) {
    std::array<std::vector<std::string>, 4> added;
    for (std::size_t kind = 0; kind < added.size() && !archive.is_loading(); ++kind) {
        const Names& names = *name_lists_of(venue.core()).at(kind);
        for (std::size_t number = before.at(kind); number < names.size(); ++number)
            added.at(kind).push_back(names.at(number));
    }
    archive(added);
    const auto& [symbols, firms, ports, markets] = added;
    for (const std::string& name : symbols) venue.symbol(name);
    for (const std::string& name : firms) venue.firm(name);
    for (const std::string& name : ports) venue.port(name);
    for (const std::string& name : markets) venue.market(name);
}

}  // namespace venuesim

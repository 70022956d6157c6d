#include "gateways/session/feeds.hpp"

#include <algorithm>

#include "engine/commands/live_state.hpp"
#include "risk/limits.hpp"

namespace venuesim {

Nanos Feeds::next_due() const {
    Nanos due = unlimited;
    for (const auto& feed : feeds_) due = std::min(due, feed->next_due());
    return due;
}

std::size_t Feeds::most_symbols() const {
    std::size_t most = 0;
    for (const auto& feed : feeds_) most = std::max(most, feed->most_symbols());
    return most;
}

bool Feeds::is_listed(SymbolId symbol) const {
    const auto carrier = std::ranges::find_if(feeds_, [&](const auto& feed) { return feed->carries(symbol); });
    return carrier != feeds_.end() && (*carrier)->is_listed(symbol);
}

bool Feeds::can_replace(const DisplayChange& removal, bool attributed) const {
    return std::ranges::all_of(feeds_, [&](const auto& feed) {
        return !feed->carries(removal.symbol) || feed->can_replace(removal, attributed);
    });
}

void Feeds::archive_feed(Feed& feed, Archive& archive, const Venue& venue) {
    std::vector<DisplayChange> displays = displays_of(venue);
    std::erase_if(displays, [&](const DisplayChange& display) { return !feed.carries(display.symbol); });
    feed.archive(archive, displays);
}

void Feeds::archive_others(Archive& archive, const Venue& venue) {
    for (const auto& feed : std::span(feeds_).subspan(1)) archive_feed(*feed, archive, venue);
}

bool Feeds::recall(const FeedReader& read) {
    for (std::size_t place = 0; place < feeds_.size(); ++place)
        read(stream_of_feed(place), [&](std::string_view blocks) { feeds_[place]->recall(blocks); });
    return std::ranges::all_of(feeds_, &Feed::shows_what_it_recalls);
}

std::uint64_t Feeds::delete_recalled() {
    std::uint64_t highest = 0;
    for (const auto& feed : feeds_) highest = std::max(highest, feed->delete_recalled());
    return highest;
}

}  // namespace venuesim

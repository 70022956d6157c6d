// A venue's feeds, each of which has a stream of its own.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "gateways/session/feed.hpp"

namespace venuesim {

/// Hands a stream's messages of the day to `take`, as blocks.
using FeedReader = std::function<void(AccountId stream, const std::function<void(std::string_view)>& take)>;

class Feeds {
public:
    /// There is one at least.
    explicit Feeds(std::vector<std::unique_ptr<Feed>> feeds) : feeds_(std::move(feeds)) {}

    /// Calls a method of each.
    void tell(auto method, const auto&... arguments) {
        for (const auto& feed : feeds_) std::invoke(method, *feed, arguments...);
    }
    /// The same for those that carry the symbol.
    void tell_about(SymbolId symbol, auto method, const auto&... arguments) {
        for (const auto& feed : feeds_) {
            if (feed->carries(symbol)) std::invoke(method, *feed, arguments...);
        }
    }

    /// Calls `take(stream, blocks)` for each that has new messages.
    void drain(auto& take) {
        for (std::size_t place = 0; place < feeds_.size(); ++place) {
            std::string& blocks = feeds_[place]->blocks;
            if (!blocks.empty()) take(stream_of_feed(place), blocks);
            blocks.clear();
        }
    }

    [[nodiscard]] Nanos time() const { return feeds_.front()->time; }
    [[nodiscard]] Nanos next_due() const;
    /// As many as any one of them can carry.
    [[nodiscard]] std::size_t most_symbols() const;
    /// The first that carries the symbol decides.
    [[nodiscard]] bool is_listed(SymbolId symbol) const;
    [[nodiscard]] bool can_replace(const DisplayChange& removal, bool attributed) const;

    // Snapshots have the first in their middle, from when it was the only one.
    void archive_first(Archive& archive, const Venue& venue) { archive_feed(*feeds_.front(), archive, venue); }
    void archive_others(Archive& archive, const Venue& venue);

    /// Has each read its stream. Returns whether they all show what they recall.
    bool recall(const FeedReader& read);
    /// Gives the highest reference number that any recalls.
    std::uint64_t delete_recalled();

private:
    static void archive_feed(Feed& feed, Archive& archive, const Venue& venue);

    std::vector<std::unique_ptr<Feed>> feeds_;
};

}  // namespace venuesim

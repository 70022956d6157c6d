// How a front end plays a recording into a venue. It is inline, because a day has hundreds of millions of records.
#pragma once

#include "engine/commands/clock.hpp"
#include "engine/recorded/prefetcher.hpp"
#include "engine/recorded/recorded_books.hpp"

namespace venuesim {

class RecordPlayer {
public:
    /// With `has_company`, other orders may meet the recorded ones, and the recording runs the venue's auctions.
    RecordPlayer(Venue& venue, Rank rank, bool has_company) : core_(venue.core()), books_(core_, rank, has_company) {
        books_.follow();
    }
    /// Takes up where a player with company was saved. The venue must have been loaded.
    RecordPlayer(Venue& venue, Archive& saved) : core_(venue.core()), books_(core_, Rank::arrival, true) {
        archive(saved);
    }

    void archive(Archive& archive) { books_.archive(archive); }

    /// `symbol` is for a record that names no open order. The record must be sound.
    Replayed play(const Record& record, SymbolId symbol) {
        core_.events.clear();
        return books_.apply(record, symbol);
    }
    /// Those of the last record or command.
    [[nodiscard]] Events events() const { return core_.events.view(); }
    [[nodiscard]] std::uint64_t records_played() const { return books_.applied; }
    void set_rank(Rank rank) { books_.rank = rank; }

    /// Says which symbol the hints with this locate are about.
    void locate(std::uint16_t locate, SymbolId symbol) {
        if (locate >= located_.size()) located_.resize(locate + std::size_t{1});
        located_[locate] = &core_.instrument(symbol);
    }
    void expect(const Record::Hint& hint) {
        prefetcher_.expect(core_, hint, hint.locate < located_.size() ? located_[hint.locate] : nullptr);
    }

    /// For a venue with company, before its first command.
    void start_at_midnight() { start_clock(core_, 0); }
    /// For a venue without company, where nothing can fall due.
    void show_time(Nanos time) { core_.now = time; }

private:
    Core& core_;
    RecordedBooks books_;
    Prefetcher prefetcher_;
    std::vector<const Instrument*> located_;
};

}  // namespace venuesim

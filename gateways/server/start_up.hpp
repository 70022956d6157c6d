// Bringing a venue to the point where it can take connections: anew, or from its journal.
#pragma once

#include "engine/journal/journal_file.hpp"
#include "gateways/journal/recovery.hpp"
#include "gateways/log/log.hpp"
#include "gateways/server/setup.hpp"
#include "gateways/server/venue_clock.hpp"
#include "gateways/session/streams.hpp"

namespace venuesim {

/// What it records is not yet in the journal, so a venue that fails to start leaves no trace there.
class StartUp {
public:
    /// `notify` gets messages for the operator. Throws InputError.
    StartUp(const ServeConfig& config, const Notify& notify);

    [[nodiscard]] Journaler& journaler() const { return *journaler_; }
    /// It may start on a later day than the venue has reached.
    [[nodiscard]] VenueClock clock() const;
    /// Does that day trade whatever the calendar says?
    [[nodiscard]] bool first_day_trades() const { return uses_wall() && !config_.date; }

    std::unique_ptr<JournalWriter> journal;  ///< Null if there is none.
    Streams streams;

private:
    [[nodiscard]] bool uses_wall() const;
    [[nodiscard]] std::optional<Date> starting_date() const;
    [[nodiscard]] std::optional<Nanos> starting_time() const;

    void start_anew(const Setup& setup);
    std::unique_ptr<Recovery> recover(std::uint64_t from, std::uint64_t first_frame_to_retell);
    void carry_on(const Setup& setup, std::uint64_t from);
    void keep_word(Recovery& recovery, bool was_retold);

    const ServeConfig& config_;
    Notify notify_;
    Instant wall_ = new_york_instant();
    std::unique_ptr<OrderEntry> order_entry_;
    std::unique_ptr<Journaler> journaler_;
};

}  // namespace venuesim

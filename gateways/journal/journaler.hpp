// Carries out entries on a live venue, and records them with all that they cause. Running a journal's
// entries through apply() again rebuilds the venue.
#pragma once

#include "engine/commands/live_state.hpp"
#include "gateways/journal/journal_header.hpp"
#include "gateways/session/entries.hpp"
#include "gateways/session/order_entry.hpp"

namespace venuesim {

/// Changes the venue as the entry says. A control statement that fails is passed over.
void apply(OrderEntry& order_entry, const Entry& entry);

class Journaler {
public:
    /// Without `journaling` it gathers only what goes back to the gateways.
    Journaler(OrderEntry& order_entry, bool journaling) : order_entry_(order_entry), journaling_(journaling) {}

    void note(EntryKind kind, std::uint32_t subject, std::string_view bytes = {});
    void perform(const Entry& entry);
    Events set_time(Nanos time);
    /// Throws StatementError if the statement cannot be used, or would not read back as it is.
    std::vector<Report> control(const Statement& statement);
    /// Notes how far a recording has been read, in the frame that holds what its last record did.
    void set_place(std::uint64_t records_read);

    Events end_day(const SetDate& next);
    /// Opens the next day's session, in a frame that needs none before it. That frame must be empty.
    void start_next_day();
    /// Notes the header and a snapshot, from which recovery can start. Returns the snapshot's size.
    std::size_t note_snapshot();

    /// Moves the transcript and replies into `frame` and `output`.
    void collect();

    [[nodiscard]] OrderEntry& order_entry() const { return order_entry_; }

    JournalHeader header;
    std::string frame;   ///< For the journal.
    std::string output;  ///< For the gateways, once `frame` is safe.

private:
    void note_refusal(const NameCounts& names, OrderId last_id);

    OrderEntry& order_entry_;
    bool journaling_;
    /// Until the gateways have heard of a new day, their requests are of the sessions that have ended.
    std::int64_t days_unseen_ = 0;
};

}  // namespace venuesim

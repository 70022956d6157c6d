// Carries out entries on a live venue, and records them with all that they cause. Running a journal's
// entries through apply() again rebuilds the venue.
#pragma once

#include "gateways/session/entries.hpp"
#include "gateways/session/order_entry.hpp"
#include "orders/rulebook/rulebook.hpp"

namespace venuesim {

/// What a venue is started with, and keeps for the life of its journal.
struct JournalHeader {
    Rulebook rules;
    std::string session;
    bool any_symbol = true;
};

std::string serialise(const JournalHeader& header);
JournalHeader parse_journal_header(std::string_view text);

/// Changes the venue as the entry says. A control statement that fails is passed over, as it was at first.
void apply(OrderEntry& order_entry, const Entry& entry);

class Journaler {
public:
    /// Without `journaling` it gathers only what goes back to the gateways.
    Journaler(OrderEntry& order_entry, bool journaling) : order_entry_(order_entry), journaling_(journaling) {}

    void note(EntryKind kind, std::uint32_t subject, std::string_view bytes = {});
    void perform(const Entry& entry);
    void set_time(Nanos time);
    /// Throws StatementError if the statement cannot be used.
    std::vector<Report> control(const Statement& statement);
    /// Moves the transcript and replies into `frame` and `output`.
    void collect();

    [[nodiscard]] OrderEntry& order_entry() const { return order_entry_; }

    std::string frame;   ///< For the journal.
    std::string output;  ///< For the gateways, once `frame` is safe.

private:
    OrderEntry& order_entry_;
    bool journaling_;
};

}  // namespace venuesim

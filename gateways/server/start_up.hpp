// Bringing a venue to the point where it can take connections: anew, or from its journal.
#pragma once

#include <algorithm>

#include "engine/journal/journal_file.hpp"
#include "gateways/journal/recovery.hpp"
#include "gateways/log/log.hpp"
#include "gateways/server/config.hpp"

namespace venuesim {

/// What it records is not yet in the journal, so a venue that fails to start leaves no trace there.
class StartUp {
public:
    /// `notify` gets messages for the operator. Throws InputError.
    StartUp(const ServeConfig& config, const Notify& notify);

    std::unique_ptr<JournalWriter> journal;  ///< Null if there is none.
    Streams streams;
    std::string session;
    std::unique_ptr<OrderEntry> order_entry;
    std::optional<Journaler> journaler;

private:
    void start_anew(const ServeConfig& config);
    void carry_on(const ServeConfig& config, Recovery& recovery, const Notify& notify);
};

}  // namespace venuesim

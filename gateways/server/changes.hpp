// A restart whose configuration is not the journal's. Each change is applied or refused, and the operator is told.
#pragma once

#include "gateways/journal/journaler.hpp"
#include "gateways/server/setup.hpp"
#include "gateways/session/streams.hpp"

namespace venuesim {

/// The header to carry on under: the journal's, with what may change. Throws InputError for a change that may not.
JournalHeader changed_header(const JournalHeader& recorded, const Setup& setup, const ServeConfig& config,
                             const Notify& notify);

// These come before the restart's snapshot, and throw InputError for a change that open orders stand in the way of.
void apply_account_changes(Journaler& journaler, Streams& streams, const AccessPolicy& policy, const Notify& notify);
void apply_symbol_changes(Journaler& journaler, const JournalHeader& recorded, const Notify& notify);
void apply_recording_change(Journaler& journaler, const JournalHeader& recorded, const ServeConfig& config,
                            const Notify& notify);

}  // namespace venuesim

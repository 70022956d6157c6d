#pragma once

#include "gateways/server/config.hpp"

namespace venuesim {

/// Moves or deletes the journal's days beyond those that are to be kept. A failure is a warning, and leaves the day
/// there.
void retire_old_days(const ServeConfig& config, const Notify& notify);

}  // namespace venuesim

// The usual expiries of options: Fridays, or the trading day before one on which the venue is closed.
#pragma once

#include "orders/rulebook/rulebook.hpp"

namespace venuesim {

// `standing` is a rulebook as it was given.
/// That of the third Friday of the month in which `day` lies.
Date monthly_expiry(const Rulebook& standing, Date day);
/// The first of each kind after `day`.
Date next_weekly_expiry(const Rulebook& standing, Date day);
Date next_monthly_expiry(const Rulebook& standing, Date day);

}  // namespace venuesim

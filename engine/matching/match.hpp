// The one matching loop, and the look-ahead that shares its test of who may trade.
#pragma once

#include "engine/matching/taker.hpp"

namespace venuesim {

/// The resting slice that the taker would meet first, or null.
Slice* first_match(const Core& core, const Instrument& instrument, const Taker& taker);

/// How much the taker would trade, counting no further than its open size. It changes nothing.
Quantity available(Core& core, Instrument& instrument, const Taker& taker);

/// Trades until the taker is done or nothing more may trade with it. The caller retires the taker.
void take(Core& core, Instrument& instrument, const Taker& taker);

/// Trades with first_match() alone, which must exist, by time whatever the allocation. Returns the shares.
Quantity take_first(Core& core, Instrument& instrument, const Taker& taker);

/// Trades with that slice wherever it stands in its queue, if the two may trade. Returns whether they have.
bool take_slice(Core& core, Instrument& instrument, const Taker& taker, Slice& slice);

/// take(), if the taker's minimum quantity can be met.
void take_if_enough(Core& core, Instrument& instrument, const Taker& taker);

}  // namespace venuesim

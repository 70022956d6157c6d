// What a dense scenario has only on an options venue: series, Cboe's bulk quotes, and the risk monitor.
#pragma once

#include "scenarios/src/generators/dense_draft.hpp"

namespace venuesim::dense_options {

/// Puts series in the place of the draft's symbols, which become their roots.
void list_series(DenseDraft& draft);

/// The sides of a quote that may be too wide to open on, or even for a market order.
void wide_quote(DenseDraft& draft);

/// Ends a bulk message, now and then with an instruction for its sides.
void posting_instruction(DenseDraft& draft);

/// A sale, a quote or bands in the root of the chosen series.
void move_underlying(DenseDraft& draft);

/// Sets a limit of the risk monitor, or purges a firm, or unlocks one.
void monitor(DenseDraft& draft);

}  // namespace venuesim::dense_options

// Runs commands through the engine and the model, and cuts a disagreement down to a few lines.
#pragma once

#include <optional>

#include "tests/model/outcome.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim::model {

using Lines = std::vector<std::string>;

struct Contest {
    std::string venue;
    Settings for_both;
    Settings for_model;  ///< A rule that only the model follows, to show that the comparison can fail.
};

/// What the engine did at the first command that has other outcomes than the model's, leaves another book or fails
/// the audit. Nothing if there is none, and then what happened is added to `tally`.
std::optional<std::string> disagreement(const Contest& contest, const Lines& commands, Tally& tally);

/// Drops commands, and then attributes, for as long as the two still disagree.
Lines shrink(const Contest& contest, Lines commands);

/// A scenario that expects what the model does. `venuesim test` then shows where the engine differs.
std::string as_scenario(const Contest& contest, const Lines& commands);

}  // namespace venuesim::model

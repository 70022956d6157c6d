// From what clients were told to a scenario's outcomes.
#pragma once

#include "gateways/engines/client.hpp"

namespace venuesim::engines {

/// A client sees what happens to each of its orders, but not why, with whom, or in what order across orders. So if each
/// order was told just what venuesim's outcomes imply, those are the answer. Otherwise fills are paired into trades as
/// well as they can be.
std::vector<Report> outcomes_from(std::vector<Notice> notices, const Request& request, Protocol protocol);

}  // namespace venuesim::engines

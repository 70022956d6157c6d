// Which of the user's statements belong to which recording.
#pragma once

#include "scenarios/src/replay/day_outline.hpp"
#include "scenarios/src/replay/own_orders.hpp"

namespace venuesim {

/// A recording, as far as it is known before it is played.
struct PlannedDay {
    DayFiles files;
    Date date = 0;
    std::optional<DayOutline> outline;
    OwnOrders orders;
};

/// Puts the days in order of date, and gives each its statements, with symbols spelled as it spells them. Whatever
/// finds no day or no symbol gives a warning. Throws PlacedError if the dates cannot be matched at all.
void deal_orders(const OwnOrders& orders, std::vector<PlannedDay>& days, std::vector<std::string>& warnings);

}  // namespace venuesim

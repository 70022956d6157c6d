// What a first reading of a day tells of it. An exchange knows its own hours, and that a cross will come; a recording
// says so only afterwards.
#pragma once

#include <map>

#include "scenarios/src/replay/market_day.hpp"

namespace venuesim {

struct DayOutline {
    struct Symbol {
        std::string name;  ///< As the recording spells it.
        bool has_open = false;
        bool has_close = false;
    };

    Nanos opens = 0;  ///< 0 if it does not say.
    Nanos closes = 0;
    std::map<std::string, Symbol> symbols;  ///< By symbol_key(). A file that does not name its symbol has an empty one.
    Ordering ordering{.puts_crosses_in_order = true};
};

/// Reads the day to its end, or to its first fault.
DayOutline outline_of(MarketDay& day);
/// Nothing if a file is a pipe, which can be read only once.
std::optional<DayOutline> outline_of(const DayFiles& files, const std::vector<std::string>& symbols,
                                     const std::vector<std::string>& own_markets);

/// The records that tell a venue of the hours and the crosses.
std::vector<KeptRecord> announcements_of(const DayOutline& outline);

}  // namespace venuesim

// What traders call things, where the scenario language says it another way.
#pragma once

#include <string>
#include <string_view>

namespace venuesim {

// Each says how to write what the word means, or is empty. Letter case, hyphens and underscores do not matter.

/// For a word that was used as a command.
std::string command_advice(std::string_view text);
/// For another name of a built-in venue.
std::string venue_advice(std::string_view text);
/// For a word that was used in an order.
std::string order_advice(std::string_view text);

}  // namespace venuesim

#pragma once

#include <string_view>

namespace venuesim::fuzz {

/// The same bytes go to PITCH's gap server and to its spin server.
void pitch_connections(std::string_view bytes);

}  // namespace venuesim::fuzz

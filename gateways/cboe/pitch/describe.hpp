// The messages of PITCH in words, for the log.
#pragma once

#include <string>
#include <string_view>

namespace venuesim::pitch {

/// It takes any bytes, and never shows a password.
std::string describe(bool is_from_client, std::string_view message);

}  // namespace venuesim::pitch

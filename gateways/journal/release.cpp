// The one file that the build tells the version to.
#include "gateways/journal/journal_header.hpp"

namespace venuesim {

std::string_view this_release() { return VENUESIM_VERSION; }

}  // namespace venuesim

#include "orders/base/invariant.hpp"

#include <cstdio>
#include <cstdlib>

namespace venuesim {

void invariant_broken(const char* promise, const std::source_location& where) {
    std::fprintf(stderr, "venuesim: broken invariant at %s:%u: %s\n", where.file_name(), where.line(), promise);
    std::abort();
}

}  // namespace venuesim

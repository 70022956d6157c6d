#include <unistd.h>

#include "tools/cli/commands/commands.hpp"
#include "venuesim/types.hpp"

namespace venuesim::cli {

/// It keeps the working folder off the import path, where a checkout would hide the package.
constexpr const char* launcher = R"(import sys
sys.path[:] = filter(None, sys.path)
try:
    from venuesim.__main__ import main
except ImportError:
    advice = "'batch' needs the venuesim package for Python; see python.md in the manual"
    if "--help" in sys.argv:
        print(advice + "\n\nExample:\n  venuesim batch days/*.gz --with orders.csv --latency 0,1ms")
        sys.exit(0)
    print("venuesim:", advice, file=sys.stderr)
    sys.exit(2)
sys.exit(main())
)";

void hand_over_batch(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {"python3", "-c", launcher});
    std::vector<char*> pointers;
    pointers.reserve(arguments.size() + 1);
    for (std::string& argument : arguments) pointers.push_back(argument.data());
    pointers.push_back(nullptr);
    execvp(pointers.front(), pointers.data());
    throw InputError("'batch' needs Python 3 and the venuesim package; see python.md in the manual");
}

}  // namespace venuesim::cli

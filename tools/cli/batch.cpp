#include <unistd.h>

#include "tools/cli/commands.hpp"
#include "venuesim/types.hpp"

namespace venuesim::cli {

void hand_over_batch(std::vector<std::string> arguments) {
    const std::string advice = "'batch' needs Python and the venuesim package; see python.md in the manual";
    const std::string program =
        "import sys\ntry: from venuesim.__main__ import main\n"
        "except ImportError: print(\"venuesim: " +
        advice + "\", file=sys.stderr); sys.exit(2)\nsys.exit(main())";
    arguments.insert(arguments.begin(), {"python3", "-c", program});
    std::vector<char*> pointers;
    pointers.reserve(arguments.size() + 1);
    for (std::string& argument : arguments) pointers.push_back(argument.data());
    pointers.push_back(nullptr);
    execvp(pointers.front(), pointers.data());
    throw InputError(advice);
}

}  // namespace venuesim::cli

#include "tools/cli/open_engine.hpp"

#include "gateways/engines/gateway_engine.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/conformance/piped_engine.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

Patience patience_of(const std::string& timeout) try {
    const Nanos length =
        timeout.empty() ? 5 * second : within(parse_duration(timeout), millisecond, hour, format_duration);
    return Patience(length / millisecond);
} catch (const InputError& error) {
    throw InputError(std::string("--timeout: ") + error.what());
}

}  // namespace

std::unique_ptr<Engine> open_engine(const std::string& engine, const std::string& timeout) {
    const Patience patience = patience_of(timeout);
    if (trim(engine).empty()) throw InputError("--engine needs a command, or an address such as fix://127.0.0.1:15003");
    if (engines::is_address(engine)) return engines::connect_to_gateway(engines::parse_address(engine), patience);
    return start_piped_engine(engine, patience, print_notice);
}

}  // namespace venuesim::cli

// Parsing and printing: `venuesim run` on a scenario of a million lines.
#include <fstream>

#include <fmt/core.h>

#include "perf/benchmarks.hpp"
#include "perf/support/system.hpp"

namespace venuesim::perf {
namespace {

constexpr std::size_t lines = 1'000'000;

std::string line_for(const Message& message) {
    using Kind = Message::Kind;
    if (message.kind == Kind::cancel) return fmt::format("cancel o{}", message.id);
    const std::string price = fmt::format("{}.{:02}", message.price / dollar, message.price % dollar / cent);
    if (message.kind == Kind::replace) return fmt::format("replace o{} @ {}", message.id, price);
    return fmt::format("{} o{} {} @ {}{}", message.side == Side::buy ? "buy" : "sell", message.id, message.qty, price,
                       message.kind == Kind::ioc ? " tif=ioc" : "");
}

void write_scenario(const std::string& path) {
    const Workload workload = generate(touch_flow, lines);
    std::ofstream file(path);
    for (const Message& message : workload.messages) file << line_for(message) << '\n';
}

Reading measure_scenario(int /*rounds*/) {
    const TemporaryFolder folder;
    const std::string path = folder.path() / "touch.scn";
    write_scenario(path);
    const double seconds = Child({built_program("venuesim"), "run", path}).finish();
    return {lines / seconds, {{"cpu_seconds", seconds}}};
}

}  // namespace

Figures scenario_figures() { return {{"scenario", "", measure_scenario, " lines/s"}}; }

}  // namespace venuesim::perf

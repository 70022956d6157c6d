// libFuzzer's way in. VENUESIM_FUZZ_TARGET chooses a target; tools/fuzz runs them.
#include "tests/fuzz/targets.hpp"

#include <array>
#include <cstdlib>

#include "orders/base/words.hpp"
#include "tests/fuzz/pitch.hpp"

namespace venuesim::fuzz {
namespace {

struct Target {
    std::string_view name;
    void (*run)(std::string_view);
};

// ITCH and CSV differ only in the samples that they start from.
constexpr auto targets =
    std::to_array<Target>({{"scenario", scenario},
                           {"itch", recording},
                           {"csv", recording},
                           {"journal", journal},
                           {"snapshot", snapshot},
                           {"ouch5", [](std::string_view bytes) { order_entry(Wire::ouch5, bytes); }},
                           {"ouch42", [](std::string_view bytes) { order_entry(Wire::ouch42, bytes); }},
                           {"rash", [](std::string_view bytes) { order_entry(Wire::rash, bytes); }},
                           {"soup", soup_connection},
                           {"boe", boe_connection},
                           {"pitch", pitch_connections},
                           {"fix", fix_connection},
                           {"http", http_commands}});

}  // namespace
}  // namespace venuesim::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* const name = std::getenv("VENUESIM_FUZZ_TARGET");  // NOLINT(concurrency-mt-unsafe)
    static const auto& target = venuesim::find_named("target", name != nullptr ? name : "", venuesim::fuzz::targets);
    try {
        target.run({reinterpret_cast<const char*>(data), size});
    } catch (const venuesim::InputError&) {
        return 0;
    }
    return 0;
}

#include <algorithm>

#include <doctest/doctest.h>

#include "engine/core.hpp"
#include "orders/words.hpp"
#include "scenarios/background_flow.hpp"
#include "scenarios/dense_flow.hpp"

namespace venuesim {
namespace {

/// Two venues, of which one takes no short cut.
class Rivals {
public:
    explicit Rivals(std::string_view venue)
        : quick(InterpreterOptions{std::string(venue)}), full_(InterpreterOptions{std::string(venue)}) {}

    void run(const Statement& statement) {
        full_.venue().core().short_cut_tifs = 0;
        quick.execute(statement);
        full_.execute(statement);
        if (!std::ranges::equal(quick.events(), full_.events())) {
            FAIL(quick.venue().core().rules.name << ": " << to_string(statement));
        }
        events += quick.events().size();
    }

    Interpreter quick;
    std::size_t events = 0;

private:
    Interpreter full_;
};

}  // namespace

TEST_CASE("the short cuts give the same events as the full pipeline") {
    for (const std::string_view venue : rulebook_names()) {
        for (std::uint64_t seed = 1; seed <= 8; ++seed) {
            Rivals dense(venue);
            const std::string text = dense_scenario(seed, venue, 400);
            for (const std::string_view line : split(text, '\n')) {
                if (!line.starts_with("scenario")) dense.run(parse_statement(line));
            }
        }
        for (const char* setup :
             {"book", "risk MARKET max-shares=250 fat-finger-dollars=0.01", "time 08:00", "port MARKET via=ouch"}) {
            Rivals plain(venue);
            plain.run(parse_statement(setup));
            ScriptedFlow flow(1, plain.quick, {"XYZ"});
            for (int step = 0; step < 1'500; ++step) plain.run(flow.next());
            CHECK(plain.events > 1'000);
        }
    }
}

}  // namespace venuesim

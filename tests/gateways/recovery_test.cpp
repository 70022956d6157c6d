// Journal entries that no venue would have written, as the fuzzer found them.
#include <doctest/doctest.h>

#include "gateways/journal/journaler.hpp"
#include "orders/venues/builtin.hpp"

namespace venuesim {

TEST_CASE("a malformed message in a journal is refused") {
    for (const Wire wire : {Wire::ouch5, Wire::ouch42, Wire::rash}) {
        Exchange exchange(builtin_rulebook("nasdaq"), true, false);
        exchange.open_account({wire, "A", "A"});
        for (const std::string_view message : {"", "O", "Oshort"}) {
            std::string blocks;
            wire::append_block(blocks, message);
            CHECK_THROWS_AS(apply(exchange, {EntryKind::messages, 1, blocks}), InputError);
        }
    }
}

TEST_CASE("an empty control statement in a journal does nothing") {
    Exchange exchange(builtin_rulebook("nasdaq"), true, false);
    for (const std::string_view text : {"", "  "}) apply(exchange, {EntryKind::control, 0, text});
    CHECK(exchange.counters().commands == 0);
}

}  // namespace venuesim

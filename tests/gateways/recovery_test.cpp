// Journal entries that no venue would have written, as the fuzzer found them.
#include <doctest/doctest.h>

#include "gateways/journal/journaler.hpp"
#include "orders/venues/builtin.hpp"

namespace venuesim {

TEST_CASE("a malformed message in a journal is refused") {
    for (const Wire wire : {Wire::ouch5, Wire::ouch42, Wire::rash}) {
        OrderEntry order_entry(builtin_rulebook("nasdaq"), true, false);
        order_entry.open_account({wire, "A", "A"});
        for (const std::string_view message : {"", "O", "Oshort"}) {
            std::string blocks;
            wire::append_block(blocks, message);
            CHECK_THROWS_AS(apply(order_entry, {EntryKind::messages, 1, blocks}), InputError);
        }
    }
}

TEST_CASE("an empty control statement in a journal does nothing") {
    OrderEntry order_entry(builtin_rulebook("nasdaq"), true, false);
    for (const std::string_view text : {"", "  "}) apply(order_entry, {EntryKind::control, 0, text});
    CHECK(order_entry.counters().commands == 0);
}

}  // namespace venuesim

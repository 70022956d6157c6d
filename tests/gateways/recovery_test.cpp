// Journal entries that no venue would have written, as the fuzzer found them.
#include <doctest/doctest.h>

#include "gateways/journal/journaler.hpp"
#include "gateways/server/protocol_list.hpp"
#include "orders/venues/builtin.hpp"

namespace venuesim {

TEST_CASE("a malformed message in a journal is refused") {
    for (const Wire wire : {Wire::ouch5, Wire::ouch42, Wire::rash}) {
        OrderEntry order_entry(all_protocols(), builtin_rulebook("nasdaq"), true, false);
        order_entry.open_account({wire, "A", "A"});
        for (const std::string_view message : {"", "O", "Oshort"}) {
            std::string blocks;
            wire::append_block(blocks, message);
            CHECK_THROWS_AS(apply(order_entry, {EntryKind::messages, 1, blocks}), InputError);
        }
    }
}

TEST_CASE("a journal cannot open an account on the feed") {
    OrderEntry order_entry(all_protocols(), builtin_rulebook("nasdaq"), true, false);
    CHECK_THROWS_AS(order_entry.open_account({Wire::itch, "A", "A"}), InputError);
}

TEST_CASE("a live venue refuses a symbol that ITCH cannot number") {
    OrderEntry order_entry(all_protocols(), builtin_rulebook("plain"), true, false);
    for (int count = 1; count < 65'535; ++count) order_entry.venue().symbol("S" + std::to_string(count));
    CHECK_THROWS_AS(order_entry.control(parse_statement("symbol ONEMORE")), InputError);
    CHECK_THROWS_AS(order_entry.control(parse_statement("buy a 1 @ 1 symbol=ONEMORE")), InputError);
}

TEST_CASE("an empty control statement in a journal does nothing") {
    OrderEntry order_entry(all_protocols(), builtin_rulebook("nasdaq"), true, false);
    for (const std::string_view text : {"", "  "}) apply(order_entry, {EntryKind::control, 0, text});
    CHECK(order_entry.counters().commands == 0);
}

}  // namespace venuesim

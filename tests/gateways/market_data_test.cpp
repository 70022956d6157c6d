// A venue that is loaded from a snapshot sends its subscribers what the one that saved it would have.
#include <algorithm>

#include <doctest/doctest.h>

#include "gateways/server/protocol_list.hpp"
#include "gateways/session/order_entry.hpp"
#include "orders/venues/builtin.hpp"

namespace venuesim {

TEST_CASE("a snapshot keeps FIX subscriptions") {
    const auto replies_to = [](OrderEntry& order_entry, std::initializer_list<const char*> lines) {
        for (const char* line : lines) order_entry.control(parse_statement(line));
        std::string replies;
        order_entry.drain_outbox([&](AccountId stream, std::string_view blocks) {
            if (stream != feed_stream) replies += blocks;
        });
        std::ranges::replace(replies, '\x01', '|');
        return replies;
    };
    OrderEntry saved(all_protocols(), builtin_rulebook("nasdaq"), true, false);
    saved.open_account({Wire::fix, "A", "A", "FIX.4.4", "VENUE"});
    saved.connect(1, false);
    for (std::string request :
         {"35=V|34=2|262=x|263=1|264=2|265=1|267=2|269=0|269=2|146=1|55=XYZ|",
          "35=V|34=3|262=w|263=1|264=1|265=0|267=1|269=1|146=1|55=XYZ|", "35=e|34=4|324=s|55=XYZ|263=1|"}) {
        std::ranges::replace(request, '|', '\x01');
        std::string blocks;
        wire::append_block(blocks, request);
        saved.receive(1, blocks);
    }
    replies_to(saved, {"buy a 100 @ 10", "buy b 100 @ 9.99", "buy c 100 @ 9.98", "sell s 100 @ 11"});

    std::string snapshot;
    Archive saving = Archive::into(snapshot);
    saved.archive(saving);
    OrderEntry loaded(all_protocols(), builtin_rulebook("nasdaq"), true, false);
    Archive loading = Archive::from(snapshot);
    loaded.archive(loading);

    const auto later = {"sell t 150 @ 9.99", "cancel s", "halt"};
    const std::string replies = replies_to(saved, later);
    CHECK(replies_to(loaded, later) == replies);
    for (const char* part : {"|279=0|269=0|55=XYZ|270=9.98|", "35=W|262=w|55=XYZ|268=0|", "|326=2|"})
        CHECK(replies.find(part) != std::string::npos);
}

}  // namespace venuesim

#include <doctest/doctest.h>

#include "tests/support/errors.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {
namespace {

/// "accepted", "rejected", or the sentence that refuses the id.
std::string fate_of_id(Venue& venue, OrderId id, Quantity qty = 100) {
    const Event event = venue.submit(NewOrder{.id = id, .qty = qty, .price = dollar})[0];
    if (event.kind == EventKind::accepted) return "accepted";
    return event.reason == Reason::duplicate_id ? venue.explain(event)->why : "rejected";
}

}  // namespace

TEST_CASE("a rejected order uses up its own id and no other") {
    Venue venue;
    REQUIRE(fate_of_id(venue, 1'000, 0) == "rejected");
    CHECK(fate_of_id(venue, 1) == "accepted");
    const std::string used = fate_of_id(venue, 1);
    CHECK(contains(used, "used"));
    CHECK(fate_of_id(venue, 1'000) == used);
    CHECK(fate_of_id(venue, 999) == "accepted");
    CHECK(fate_of_id(venue, 1'000) == used);
    CHECK(fate_of_id(venue, 1'001) == "accepted");
}

TEST_CASE("an id that a risk check refused is used up too") {
    Venue venue;
    venue.set_risk({}, {{"max-shares", "100"}});
    REQUIRE(fate_of_id(venue, 7, 200) == "rejected");
    CHECK(contains(fate_of_id(venue, 7), "used"));
    CHECK(fate_of_id(venue, 6) == "accepted");
}

TEST_CASE("a lower id that was never used is told that ids must rise") {
    Venue venue;
    CHECK(fate_of_id(venue, 0).starts_with("ids must rise"));
    REQUIRE(fate_of_id(venue, 5) == "accepted");
    CHECK(fate_of_id(venue, 4).starts_with("ids must rise"));
    CHECK(contains(fate_of_id(venue, 5), "used"));
    CHECK(fate_of_id(venue, 6) == "accepted");
}

TEST_CASE("the bands reprice an order whatever its id") {
    for (const OrderId id : {OrderId{1}, OrderId{1} << 63U, ~OrderId{0} - 1}) {
        CAPTURE(id);
        Venue venue("psx");
        REQUIRE(venue.submit(NewOrder{.id = id, .qty = 100, .price = 10 * dollar}).back().kind == EventKind::posted);
        const Events events = venue.submit(Bands{.low = 8 * dollar, .high = 9 * dollar});
        REQUIRE(events.size() == 1);
        CHECK(events[0].kind == EventKind::repriced);
        CHECK(events[0].id == id);
        CHECK(events[0].price == 9 * dollar);
    }
}

}  // namespace venuesim

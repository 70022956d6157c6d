// The public C++ interface, used as a program would use it.
#include <limits>
#include <tuple>

#include <doctest/doctest.h>

#include "tests/support/errors.hpp"
#include "venuesim/venuesim.hpp"

using namespace venuesim;

TEST_CASE("a trade, with its explanation") {
    Venue venue("psx");
    venue.submit(NewOrder{.id = 1, .side = Side::sell, .qty = 100, .price = 100'500});
    const Events events = venue.submit(NewOrder{.id = 2, .side = Side::buy, .qty = 40, .price = 101'000});
    REQUIRE(events.size() == 2);
    CHECK(events[0].kind == EventKind::accepted);
    CHECK_FALSE(venue.explain(events[0]).has_value());
    CHECK(std::tuple(events[1].kind, events[1].id, events[1].other, events[1].qty, events[1].price) ==
          std::tuple(EventKind::trade, 2U, 1U, 40, 100'500));
    CHECK(venue.explain(events[1])->citation == "PHLX 3307");
    CHECK(venue.find(1)->qty == 60);
    CHECK_FALSE(venue.find(2).has_value());
}

TEST_CASE("ids must rise") {
    Venue venue;
    venue.submit(NewOrder{.id = 5, .qty = 100, .price = dollar});
    CHECK(venue.submit(NewOrder{.id = 4, .qty = 100, .price = dollar})[0].reason == Reason::duplicate_id);
}

TEST_CASE("the most extreme numbers are rejected, not overflowed") {
    Venue venue;
    OrderId id = 0;
    for (const std::int64_t extreme :
         {std::numeric_limits<std::int64_t>::min(), std::numeric_limits<std::int64_t>::max()}) {
        CHECK(venue.submit(NewOrder{.id = ++id, .qty = extreme, .price = dollar})[0].reason == Reason::bad_quantity);
        CHECK(venue.submit(NewOrder{.id = ++id, .qty = 1, .price = extreme})[0].reason == Reason::bad_price);
        const Attributes peg{.offset = extreme, .peg = Peg::market};
        CHECK(venue.submit(NewOrder{.id = ++id, .qty = 1, .attributes = peg})[0].reason == Reason::bad_price);
        CHECK_THROWS_AS(venue.submit(Quote{{}, venue.market("A"), {1, extreme}, {}}), InputError);
    }
}

TEST_CASE("exposure does not overflow") {
    Venue venue("plain");
    for (OrderId id = 1; id <= 6'000; ++id) venue.submit(NewOrder{.id = id, .qty = 999'999, .price = 199'999 * dollar});
    const Events events = venue.set_risk({}, {{"open-exposure", "1000000000000"}});
    REQUIRE(events.size() == 1);
    CHECK(contains(venue.explain(events[0])->why, "over the limit"));
}

TEST_CASE("bad input changes nothing") {
    Venue venue("bx");
    CHECK(contains(error_of([&] { venue.set_risk({}, {{"max-shares", "1"}, {"duplicate-window", "31s"}}); }),
                   "1s to 30s"));
    CHECK(contains(error_of([&] { venue.set_risk({}, {{"easy-to-borrow", "A"}}); }), "hard-to-borrow"));
    CHECK(contains(error_of([&] { venue.submit(NewOrder{.id = 1, .symbol = SymbolId{9}}); }), "no symbol with id 9"));
    CHECK(venue.submit(NewOrder{.id = 1, .qty = 100, .price = dollar})[0].kind == EventKind::accepted);
    CHECK(contains(error_of([&] { venue.submit(SetClock{time_of_day(9, 0)}); }), "cannot go back"));
    CHECK(venue.now() == time_of_day(10, 0));
}

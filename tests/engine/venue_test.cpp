// The public C++ interface, used as a program would use it.
#include <algorithm>
#include <array>
#include <limits>
#include <optional>
#include <tuple>

#include <doctest/doctest.h>

#include "engine/state/core.hpp"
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

TEST_CASE("a mass cancel finds every order of its firm or port, in order of arrival, and no other") {
    Venue venue("plain");
    const std::array firms{venue.firm("A"), venue.firm("B"), venue.firm("C")};
    for (int port = 0; port < 70; ++port) venue.port("P" + std::to_string(port));
    std::vector<NewOrder> open;
    for (OrderId id = 1; id <= 3'000; ++id) {
        const NewOrder order{
            .id = id, .qty = 100, .price = dollar, .firm = firms[id % 3], .port = static_cast<PortId>(id % 70)};
        venue.submit(open.emplace_back(order));
        if (id % 4 != 0) continue;
        // Later orders reuse the memory of earlier ones.
        venue.submit(Cancel{open[open.size() / 2].id});
        open.erase(open.begin() + std::ssize(open) / 2);
    }
    const auto cancels_just = [&](Events events, auto goes) {
        std::vector<OrderId> expected;
        for (const NewOrder& order : open) {
            if (goes(order)) expected.push_back(order.id);
        }
        std::erase_if(open, goes);
        return !expected.empty() && std::ranges::equal(events, expected, {}, &Event::id);
    };
    CHECK(cancels_just(venue.submit(Disconnect{PortId{2}, true}),
                       [](const NewOrder& order) { return order.port == PortId{2}; }));
    CHECK(cancels_just(venue.submit(Kill{firms[1]}), [&](const NewOrder& order) { return order.firm == firms[1]; }));
    CHECK(venue.submit(Kill{firms[1]}).empty());
}

TEST_CASE("open exposure stays exact beyond what 64 bits hold") {
    Venue venue("plain", {{"size-limit", "1000000000"}});
    const NewOrder huge{.qty = 1'000'000'000, .price = 199'999 * dollar};
    const auto enter = [&](OrderId id) {
        NewOrder order = huge;
        order.id = id;
        return venue.submit(order).back().kind;
    };
    for (OrderId id = 1; id <= 40; ++id) REQUIRE(enter(id) == EventKind::posted);
    CHECK((venue.core().firm({}).risk.ledger.exposure(Measure::open) == Total{huge.qty * huge.price} * 40));
    for (OrderId id = 1; id < 40; ++id) venue.submit(Cancel{id});
    CHECK((venue.core().firm({}).risk.ledger.exposure(Measure::open) == huge.qty * huge.price));
}

namespace {
std::optional<Venue> global_venue;
}

// It is destroyed after the library's own statics, and the sanitizers fail the program if it uses one then.
TEST_CASE("a venue may be a global") {
    Venue& venue = global_venue.emplace("plain");
    CHECK(venue.submit(NewOrder{.id = 1, .qty = 100, .price = dollar}).back().kind == EventKind::posted);
}

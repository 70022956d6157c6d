// Instruments, capacities and rulebooks, as a program sets them up.
#include "engine/commands/setup.hpp"

#include <filesystem>
#include <fstream>

#include <doctest/doctest.h>
#include <unistd.h>

#include "tests/support/errors.hpp"

namespace venuesim {

TEST_CASE("a series shares the listing of its root, and has a book of its own") {
    Venue venue("cboe");
    const SymbolId root = venue.symbol("SPYX");
    const SymbolId call = venue.symbol("SPYX261218C00500000");
    const SymbolId put = venue.symbol("SPYX261218P00500000");
    CHECK(venue.symbol("spyx  261218c00500000") == call);

    OrderId id = 0;
    const auto buy_at_3_01 = [&](SymbolId symbol) {
        return venue.submit(NewOrder{.id = ++id, .qty = 1, .price = 301 * cent, .symbol = symbol})[0].reason;
    };
    CHECK(buy_at_3_01(call) == Reason::bad_increment);
    venue.configure(root, {{"ticks", "all-penny"}});
    CHECK(buy_at_3_01(call) == Reason::none);
    CHECK(buy_at_3_01(SymbolId{}) == Reason::bad_increment);
    CHECK(venue.submit(ListBook{call}).size() == 1);
    CHECK(venue.submit(ListBook{put}).empty());
    CHECK(venue.submit(ListBook{root}).empty());
    venue.configure(put, {{"ticks", "nickel-class"}});
    CHECK(buy_at_3_01(call) == Reason::bad_increment);
    CHECK(buy_at_3_01(root) == Reason::none);

    CHECK(contains(error_of([&] { venue.symbol("SPYX261318C00500000"); }), "its date does not exist"));
    CHECK_THROWS_AS(venue.symbol("SPYX261218C00000000"), InputError);
    CHECK_THROWS_AS(Venue("cboe", {{"size-limit", "100000000"}}).symbol("SPYX261218C00500000"), InputError);
}

TEST_CASE("a series has no book until something happens in it") {
    Venue venue("cboe");
    const SymbolId series = venue.symbol("MSFT261218C00150000");
    venue.configure(series, {});
    venue.submit(Halt{venue.symbol("MSFT")});
    CHECK(venue.core().is_idle(series));
    const NewOrder order{.id = 1, .qty = 1, .price = dollar, .symbol = series, .tif = TimeInForce::ioc};
    CHECK(venue.submit(order)[0].reason == Reason::halted);
}

TEST_CASE("the multiplier of a series counts in an order's value and in exposure") {
    Venue venue("cboe");
    const SymbolId series = venue.symbol("XYZ261218C00050000");
    const FirmId seller = venue.firm("SELLER");
    const auto exposure = [&](FirmId firm, Measure measure) {
        return static_cast<Money>(venue.core().firm(firm).risk.ledger.exposure(measure));
    };
    venue.set_risk({}, {{"max-notional", "2000"}, {"executed-exposure", "1600"}});
    CHECK(venue.submit(NewOrder{.id = 1, .qty = 11, .price = 2 * dollar, .symbol = series})[0].reason ==
          Reason::max_notional);
    venue.submit(NewOrder{.id = 2, .qty = 10, .price = 2 * dollar, .symbol = series});
    CHECK(exposure({}, Measure::open) == 2'000 * dollar);

    const NewOrder sell{.id = 3, .side = Side::sell, .qty = 4, .price = 2 * dollar, .symbol = series, .firm = seller};
    const Event alert = venue.submit(sell).back();
    CHECK(alert.kind == EventKind::alert);
    CHECK(alert.qty == 50);
    CHECK(exposure({}, Measure::open) == 1'200 * dollar);
    CHECK(exposure({}, Measure::executed) == 800 * dollar);
    CHECK(exposure(seller, Measure::notional) == 800 * dollar);

    CHECK(venue.submit(Replace{.id = 2, .qty = 11})[0].reason == Reason::max_notional);
    venue.submit(Replace{.id = 2, .price = dollar});
    CHECK(exposure({}, Measure::open) == 600 * dollar);
    venue.submit(Cancel{.id = 2, .qty = 1});
    CHECK(exposure({}, Measure::open) == 500 * dollar);
    venue.submit(Cancel{2});
    CHECK(exposure({}, Measure::open) == 0);
}

TEST_CASE("an order's capacity decides whether it is a Priority Customer's") {
    const auto goes_first = [](const char* role, Capacity capacity) {
        Venue venue("cboe", {{"allocation", "price-time,priority-customer"}});
        const FirmId firm = venue.firm("LATE");
        venue.configure(firm, {{"role", role}});
        venue.submit(NewOrder{.id = 1, .qty = 10, .price = dollar});
        venue.submit(NewOrder{.id = 2, .qty = 10, .price = dollar, .firm = firm, .capacity = capacity});
        CHECK(venue.find(2)->capacity == capacity);
        const Event trade = venue.submit(NewOrder{.id = 3, .side = Side::sell, .qty = 10, .price = dollar}).back();
        REQUIRE(trade.kind == EventKind::trade);
        return trade.maker() == 2;
    };
    CHECK(goes_first("customer", Capacity::by_role));
    CHECK_FALSE(goes_first("market-maker", Capacity::by_role));
    CHECK(goes_first("market-maker", Capacity::customer));
    for (const Capacity other :
         {Capacity::professional, Capacity::firm, Capacity::broker_dealer, Capacity::market_maker}) {
        CHECK_FALSE(goes_first("customer", other));
    }
}

TEST_CASE("symbols whose ids are 65,536 apart are kept apart") {
    Venue venue("plain");
    for (int count = 1; count <= 65'537; ++count) venue.symbol("S" + std::to_string(count));
    const SymbolId low = venue.symbol("S1");
    const SymbolId high = venue.symbol("S65537");
    REQUIRE(index(high) == index(low) + 65'536);
    CHECK(venue.name(high) == "S65537");

    venue.set_risk({}, {{"duplicate-window", "1s"}, {"symbol-rate", "1"}});
    CHECK(venue.submit(NewOrder{.id = 1, .qty = 100, .price = dollar, .symbol = low}).back().kind == EventKind::posted);
    CHECK(venue.submit(NewOrder{.id = 2, .qty = 100, .price = dollar, .symbol = high}).back().symbol == high);
    CHECK(venue.find(2).value().symbol == high);

    const FirmId seller = venue.firm("SELLER");
    const NewOrder sell{.id = 3, .side = Side::sell, .qty = 40, .price = dollar, .symbol = high, .firm = seller};
    const Event trade = venue.submit(sell).back();
    CHECK(trade.maker() == 2);
    CHECK(trade.symbol == high);
    CHECK(venue.submit(Cancel{2})[0].symbol == high);
    CHECK(venue.find(1).value().qty == 100);
}

TEST_CASE("a venue opens from the path of a rulebook") {
    const auto path = std::filesystem::temp_directory_path() / ("venuesim-" + std::to_string(getpid()) + ".json");
    std::ofstream(path) << R"({"base": "psx", "settings": {"size-limit": 500, "price-limit": 20},
        "rules": [{"name": "order-limits", "citation": "Small Rule 1", "standing": "published"}]})";
    Venue venue(path.string());
    Venue changed(path.string(), {{"size-limit", "600"}});
    std::filesystem::remove(path);

    const Event refused = venue.submit(NewOrder{.id = 1, .qty = 501, .price = dollar})[0];
    REQUIRE(refused.reason == Reason::bad_quantity);
    CHECK(venue.explain(refused)->citation == "Small Rule 1");
    CHECK(venue.explain(refused)->standing == Standing::published);

    CHECK(changed.submit(NewOrder{.id = 1, .qty = 501, .price = dollar})[0].kind == EventKind::accepted);
    const Event too_dear = changed.submit(NewOrder{.id = 2, .qty = 1, .price = 21 * dollar})[0];
    REQUIRE(too_dear.reason == Reason::bad_price);
    CHECK(changed.explain(too_dear)->standing == Standing::assumed);

    CHECK(contains(error_of([&] { Venue{path.string()}; }), path.filename().string()));
}

TEST_CASE("a rulebook's own conflicts bind the plainest orders") {
    Venue venue("plain", {{"conflicts", "limit-price:immediate"}});
    CHECK(venue.submit(NewOrder{.id = 1, .qty = 100, .price = dollar}).back().kind == EventKind::posted);
    const NewOrder limit{.id = 2, .side = Side::sell, .qty = 10, .price = dollar, .tif = TimeInForce::ioc};
    CHECK(venue.submit(limit)[0].reason == Reason::bad_combination);
    const NewOrder market{.id = 3, .side = Side::sell, .qty = 10, .tif = TimeInForce::ioc};
    CHECK(venue.submit(market).back().kind == EventKind::trade);
    CHECK(venue.find(1)->qty == 90);
}

}  // namespace venuesim

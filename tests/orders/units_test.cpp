#include "orders/base/units.hpp"

#include <doctest/doctest.h>
#include <rapidcheck.h>

#include "tests/support/errors.hpp"

using namespace venuesim;

TEST_CASE("prices are read exactly") {
    CHECK(parse_price("10.05") == 100'500);
    CHECK(parse_price("$1,250.5") == 12'505'000);
    CHECK(parse_price("-$0.02") == -200);
    CHECK(parse_price(".0001") == 1);
    CHECK(parse_price("10.050000") == 100'500);
    CHECK(contains(error_of([] { parse_price("10.00001"); }), "more than 4 decimals"));
    CHECK(contains(error_of([] { parse_price("10,05"); }), "with a point"));
    CHECK(contains(error_of([] { parse_price("0,050"); }), "with a point"));
    CHECK(contains(error_of([] { parse_price("99999999999999999999"); }), "too large"));
    for (const char* text : {"", ".", "-", "1e3", "1.2.3", "ten", "1$"}) CHECK_THROWS_AS(parse_price(text), InputError);
}

TEST_CASE("times and durations") {
    CHECK(parse_time("9:30") == time_of_day(9, 30));
    CHECK(parse_time("15:59:59.25") == time_of_day(15, 59, 59) + 250 * millisecond);
    CHECK(parse_time("12:00:01 AM") == second);
    CHECK(parse_time("3:55pm") == time_of_day(15, 55));
    for (const char* text : {"24:00:00", "10:60", "10:00:60", "10", "10::00", "1.5:00", "13:00pm", "-1:00"}) {
        CHECK_THROWS_AS(parse_time(text), InputError);
    }
    CHECK(parse_duration("1.5s") == 1'500 * millisecond);
    CHECK(parse_duration("0.5m") == 30 * second);
    for (const char* text : {"5", "ms", "-1s", "0.5ns", "25h", "1x"}) CHECK_THROWS_AS(parse_duration(text), InputError);
}

TEST_CASE("what is written reads back") {
    CHECK(rc::check([] {
        const Price price = *rc::gen::inRange<Price>(-highest_price, highest_price);
        RC_ASSERT(parse_price(format_price(price)) == price);
        const Nanos time = *rc::gen::inRange<Nanos>(0, 24 * hour);
        RC_ASSERT(parse_time(format_time(time)) == time);
        RC_ASSERT(parse_duration(format_duration(time)) == time);
    }));
}

TEST_CASE("a tick behind a price depends on which side of the boundary it lands") {
    CHECK(equity_ticks.behind(Side::buy, dollar) == 9'999);
    CHECK(equity_ticks.behind(Side::sell, 9'999) == dollar);
    CHECK(equity_ticks.behind(Side::sell, dollar) == 10'100);
    CHECK(equity_ticks.behind(Side::buy, 100'250) == 100'200);
    CHECK(penny_class_ticks.behind(Side::buy, 3 * dollar) == 29'900);
    CHECK(penny_class_ticks.behind(Side::sell, 3 * dollar) == 30'500);
}

// What scenarios cannot say about days: errors, the order of events, and what front ends are told.
#include <doctest/doctest.h>

#include "engine/commands/live_venue.hpp"
#include "engine/commands/rulebook_file.hpp"
#include "engine/commands/venue_view.hpp"
#include "orders/base/units.hpp"
#include "orders/rulebook/calendar.hpp"
#include "scenarios/src/language/arguments.hpp"
#include "scenarios/src/language/interpreter.hpp"
#include "text/timestamps.hpp"

namespace venuesim {

TEST_CASE("dates are read and written") {
    CHECK(parse_date("2026-01-05") == Venue().date());
    CHECK(parse_date("20261221") == 20'808);
    CHECK(format_date(earliest_date) == "1971-01-01");
    CHECK(format_date(latest_date) == "2199-12-31");
    for (const char* text : {"", "2026-13-01", "2026-04-31", "2026-1-5", "21/12/2026", "1970-01-01", "2200-01-01"})
        CHECK_THROWS_AS(parse_date(text), InputError);
}

TEST_CASE("the calendar's trading days and half days in a year") {
    const Rulebook rules = builtin_rulebook("nyse");
    const auto count_in = [&](const std::string& year) {
        std::pair<int, int> days;
        for (Date date = parse_date(year + "0101"); date <= parse_date(year + "1231"); ++date) {
            days.first += trades_on(rules, date) ? 1 : 0;
            days.second += market_close_on(rules, date) < rules.market_close ? 1 : 0;
        }
        return days;
    };
    CHECK(count_in("2021") == std::pair(252, 1));
    CHECK(count_in("2022") == std::pair(251, 1));
    CHECK(count_in("2023") == std::pair(250, 2));
    CHECK(count_in("2024") == std::pair(252, 3));
    CHECK(count_in("2026") == std::pair(251, 2));
    for (const char* good_friday : {"2008-03-21", "2019-04-19", "2026-04-03", "2038-04-23"})
        CHECK_FALSE(trades_on(rules, parse_date(good_friday)));
}

TEST_CASE("a rulebook of version 1 has no calendar, and no order that lasts overnight") {
    for (const std::string_view name : rulebook_names()) {
        const Rulebook rules = parse_rulebook(R"({"version": 1, "base": ")" + std::string(name) + "\"}");
        CHECK(trades_on(rules, parse_date("2026-12-25")));
        CHECK_FALSE(rules.features.among({Feature::good_till_cancel, Feature::good_till_date}).any());
    }
}

TEST_CASE("front ends see the hours of the present day") {
    Venue venue;
    venue.submit(SetDate{parse_date("2026-12-24")});
    CHECK(venue.now() == time_of_day(10, 0));
    CHECK(rulebook_of(venue).market_close == time_of_day(13, 0));
    CHECK(standing_rulebook_of(venue).market_close == time_of_day(16, 0));
    CHECK(next_trading_day(venue) == parse_date("2026-12-28"));

    start_running(venue);
    const Events events = venue.submit(SetDate{venue.date() + 1});
    CHECK(events.back().new_date() == venue.date());
    CHECK(events.back().old_date() == venue.date() - 1);
    CHECK(venue.now() == 0);
    CHECK_FALSE(is_trading_day(venue));
    venue.submit(SetDate{venue.date(), true});
    CHECK(is_trading_day(venue));
}

TEST_CASE("a long jump passes over idle days, and one that cannot be made changes nothing") {
    Venue venue("cboe");
    venue.submit(NewOrder{.id = 1, .qty = 10, .price = dollar, .tif = TimeInForce::gtc});
    for (const Date date : {0, usual_date - 1, usual_date, usual_date + longest_jump + 1, latest_date + 1})
        CHECK_THROWS_AS(venue.submit(SetDate{date}), InputError);
    CHECK_THROWS_AS(venue.submit(SetClock{whole_day}), InputError);
    CHECK(std::pair(venue.date(), venue.now()) == std::pair(usual_date, time_of_day(10, 0)));
    CHECK(venue.submit(SetDate{usual_date + longest_jump}).size() < 10);
    CHECK(venue.find(1).has_value());
}

TEST_CASE("clock_target() says where a statement takes the clock, or fails as it does") {
    Interpreter state;
    for (const char* line : {"time 09:00", "date 2025-03-03", "wait 40h", "date 2025-02-30", "buy b1 100 @ 10.00",
                             "time 00:30", "time 3:00 pm", "date 2025-03-05", "wait 1 m", "wait 1s x=y",
                             "date 2025-03-08 trading=yes", "date 2025-03-08", "date 2099-01-01", "wait"}) {
        CAPTURE(line);
        const Statement statement = parse_statement(line);
        std::optional<std::pair<Date, Nanos>> target;
        try {
            target = clock_target(statement, state.venue());
        } catch (const StatementError&) {
            CHECK_THROWS_AS(state.execute(statement), StatementError);
            continue;
        }
        const std::pair before(state.venue().date(), state.venue().now());
        state.execute(statement);
        CHECK(target.value_or(before) == std::pair(state.venue().date(), state.venue().now()));
    }
}

TEST_CASE("each JSON event has its own date, once") {
    Interpreter state;
    state.execute(parse_statement("buy b1 100 @ 10.00"));
    const std::vector<Report> reports =
        state.execute(parse_json_statement(R"({"command":"date","date":"2026-01-06"})", "", 1));
    CHECK(to_json(reports.front(), 1).ends_with(R"("date":"2026-01-05"})"));
    const std::string midnight = to_json(reports.back(), 1);
    CHECK(midnight.substr(midnight.find(R"("date")")) == R"("date":"2026-01-06"})");
}

TEST_CASE("New York's clocks change when they did in that year") {
    const auto lag_on = [](const char* date, Nanos time) {
        const Nanos utc = parse_date(date) * whole_day + time;
        return utc - new_york_local(utc);
    };
    CHECK(lag_on("2026-03-08", 7 * hour - 1) == 5 * hour);
    CHECK(lag_on("2026-03-08", 7 * hour) == 4 * hour);
    CHECK(lag_on("2006-03-20", 12 * hour) == 5 * hour);
    CHECK(lag_on("2050-07-01", 12 * hour) == 4 * hour);
}

}  // namespace venuesim

#include "marketdata/sip/luld_bands.hpp"

#include <doctest/doctest.h>

#include "engine/commands/venue_view.hpp"

namespace venuesim {
namespace {

using Range = std::pair<Price, Price>;

Range lower_and_upper(Price reference, const Settings& listed_as, bool near_close = false) {
    Venue venue("nasdaq");
    venue.configure(SymbolId{}, listed_as);
    const BySide<Price> bands = bands_around(reference, listing_of(venue, {}), near_close).prices;
    return {bands[Side::sell], bands[Side::buy]};
}

}  // namespace

TEST_CASE("the width of the bands depends on the tier and the previous close") {
    CHECK(lower_and_upper(100 * dollar, {{"tier", "1"}}) == Range{95 * dollar, 105 * dollar});
    CHECK(lower_and_upper(100 * dollar, {{"tier", "2"}}) == Range{90 * dollar, 110 * dollar});
    CHECK(lower_and_upper(100 * dollar, {{"tier", "2"}, {"leverage", "3"}}) == Range{70 * dollar, 130 * dollar});
    CHECK(lower_and_upper(4 * dollar, {{"tier", "1"}, {"close", "3"}}) == Range{320 * cent, 480 * cent});
}

TEST_CASE("under 75 cents the bands are the lesser of 15 cents and 75%") {
    CHECK(lower_and_upper(50 * cent, {}) == Range{35 * cent, 65 * cent});
    CHECK(lower_and_upper(8 * cent, {}) == Range{2 * cent, 14 * cent});
    CHECK(lower_and_upper(8 * cent, {}, true) == Range{no_price, 20 * cent});
}

TEST_CASE("near the close the bands double, but not for Tier 2 above $3") {
    CHECK(lower_and_upper(100 * dollar, {{"tier", "1"}}, true) == Range{90 * dollar, 110 * dollar});
    CHECK(lower_and_upper(2 * dollar, {{"tier", "2"}}, true) == Range{120 * cent, 280 * cent});
    CHECK(lower_and_upper(100 * dollar, {{"tier", "2"}}, true) == Range{90 * dollar, 110 * dollar});
}

TEST_CASE("the bands round to the nearest cent") {
    CHECK(lower_and_upper(1'007 * cent, {{"tier", "1"}}) == Range{957 * cent, 1'057 * cent});
}

TEST_CASE("a pause's collar widens by 5%, or by 15 cents at $3 or less") {
    const auto widened = [](Side side, Price collar, Price band) {
        return moved_collar(side, collar, pause_collar_step(band));
    };
    CHECK(widened(Side::buy, 100 * dollar, 100 * dollar) == 105 * dollar);
    CHECK(widened(Side::sell, 3 * dollar, 3 * dollar) == 285 * cent);
    CHECK(widened(Side::sell, 10 * cent, 10 * cent) == 1);
    // These are from Nasdaq's feed.
    CHECK(widened(Side::buy, 382 * cent, 382 * cent) == 401 * cent);
    CHECK(widened(Side::sell, 2702 * cent, 2702 * cent) == 2567 * cent);
    CHECK(widened(Side::sell, 2567 * cent, 2702 * cent) == 2432 * cent);
}

TEST_CASE("the reference price") {
    ReferencePrice reference;
    reference.restart(0, 100 * dollar);

    SUBCASE("follows a move of 1% only after standing for 30 seconds") {
        reference.add_trade(second, 101 * dollar);
        reference.update(29 * second, false);
        CHECK(reference.price() == 100 * dollar);
        reference.update(30 * second, false);
        CHECK(reference.price() == 101 * dollar);
    }
    SUBCASE("ignores a smaller move, except at the end of a limit state") {
        reference.add_trade(second, 10'099 * cent);
        reference.update(minute, false);
        CHECK(reference.price() == 100 * dollar);
        reference.update(minute, true);
        CHECK(reference.price() == 10'099 * cent);
    }
    SUBCASE("is the mean of the last five minutes") {
        reference.add_trade(0, 90 * dollar);
        reference.add_trade(minute, 104 * dollar);
        reference.add_trade(minute, 106 * dollar);
        reference.update(5 * minute - 1, false);
        CHECK(reference.price() == 100 * dollar);
        reference.update(5 * minute, false);
        CHECK(reference.price() == 105 * dollar);
    }
}

}  // namespace venuesim

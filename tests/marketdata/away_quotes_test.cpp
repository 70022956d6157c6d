#include "marketdata/sip/away_quotes.hpp"

#include <doctest/doctest.h>

namespace venuesim {

TEST_CASE("away quotes") {
    constexpr MarketId near{0};
    constexpr MarketId far{1};
    const Quote tight{{}, near, {100, 1'000 * cent}, {100, 1'002 * cent}};
    AwayQuotes quotes;
    CHECK_FALSE(exists(quotes.best(Side::buy)));
    quotes.update(tight);
    quotes.update({{}, far, {200, 999 * cent}, {200, 1'003 * cent}});

    SUBCASE("the best is the highest bid and the lowest offer") {
        CHECK(quotes.best(Side::buy) == 1'000 * cent);
        CHECK(quotes.best(Side::sell) == 1'002 * cent);
    }
    SUBCASE("an update says whether it changed a best quote") {
        CHECK(quotes.update({{}, near, {100, 1'000 * cent}, {100, 1'001 * cent}}));
        CHECK_FALSE(quotes.update({{}, near, {500, 1'000 * cent}, {100, 1'001 * cent}}));
        CHECK_FALSE(quotes.update({{}, far, {200, 998 * cent}, {200, 1'003 * cent}}));
    }
    SUBCASE("a size of zero withdraws a side") {
        quotes.update({{}, near, {0, 1'000 * cent}, {100, 1'002 * cent}});
        CHECK(quotes.best(Side::buy) == 999 * cent);
    }
    SUBCASE("a quote that is used up stays in the NBBO, until its market quotes again") {
        quotes.use(Side::sell, near, 60);
        CHECK(quotes.best_live(Side::sell) == 1'002 * cent);
        quotes.use(Side::sell, near, 40);
        CHECK(quotes.best(Side::sell) == 1'002 * cent);
        CHECK(quotes.best_live(Side::sell) == 1'003 * cent);
        CHECK(quotes.update(tight));
        CHECK(quotes.best_live(Side::sell) == 1'002 * cent);
    }
    SUBCASE("a sweep uses up what it locks or crosses") {
        quotes.use_through(Side::sell, 1'002 * cent);
        CHECK(quotes.best_live(Side::sell) == 1'003 * cent);
        quotes.use_through(Side::sell, 1'010 * cent);
        CHECK_FALSE(exists(quotes.best_live(Side::sell)));
        CHECK(quotes.best_live(Side::buy) == 1'000 * cent);
    }
    SUBCASE("a refresh restores the size, unless the market has quoted since") {
        const AwayQuote routed_to = quotes.quote_of(Side::sell, near);
        quotes.use(Side::sell, near, 100);
        quotes.refresh(Side::sell, routed_to);
        CHECK(quotes.quote_of(Side::sell, near).left == 100);
        quotes.update(tight);
        quotes.use(Side::sell, near, 30);
        quotes.refresh(Side::sell, routed_to);
        CHECK(quotes.quote_of(Side::sell, near).left == 70);
    }
}

}  // namespace venuesim

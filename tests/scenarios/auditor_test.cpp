// The auditor must be able to fail, so each case shows it a venue and events that do not fit.
#include "scenarios/src/checking/auditor.hpp"

#include <doctest/doctest.h>

#include "engine/state/book_changes.hpp"

namespace venuesim {

TEST_CASE("the auditor finds what is wrong") {
    Venue venue("nasdaq");
    Auditor auditor;
    auditor.audit(venue, venue.submit(NewOrder{1, Side::sell, 100, 10 * dollar}));
    const Events honest = venue.submit(NewOrder{2, Side::buy, 40, 10 * dollar + cent});
    std::vector<Event> events(honest.begin(), honest.end());
    Event& trade = events.back();
    const char* complaint = "";

    SUBCASE("lost shares") {
        trade.qty = 30;
        complaint = "its events leave";
    }
    SUBCASE("a limit") {
        trade.price -= cent;
        complaint = "through a limit";
    }
    SUBCASE("exposure") {
        trade.price += cent;
        complaint = "differs from a recount";
    }
    SUBCASE("a band") {
        venue.core().instrument({}).bands[Side::buy] = 9 * dollar;
        complaint = "outside the bands";
    }
    SUBCASE("a protected quote") {
        venue.submit(Quote{{}, venue.market("NYSE"), {}, {100, 9 * dollar}});
        complaint = "through a protected quote";
    }
    SUBCASE("a locked book") {
        post_plain(venue.core(), venue.core().instrument({}),
                   create_order(venue.core(), venue.core().firm({}), {3, Side::buy, 5, 10 * dollar}, 3));
        events.push_back({.kind = EventKind::accepted, .id = 3, .qty = 5});
        complaint = "locked or crossed";
    }
    CHECK_THROWS_WITH_AS(auditor.audit(venue, events), doctest::Contains(complaint), InvariantBroken);
}

TEST_CASE("the auditor holds a trade to the NBBO and to Rule 201") {
    Venue venue("nasdaq");
    Auditor auditor;
    const auto send = [&](const auto& command, bool is_short_sale = false) {
        auditor.audit(venue, venue.submit(command), is_short_sale);
    };
    // The engine is kept from seeing the away quote, and the auditor sees it.
    const auto trade_unaware_of = [&](const Quote& quote, const NewOrder& taker) {
        const Events honest = venue.submit(taker);
        const std::vector<Event> events(honest.begin(), honest.end());
        venue.core().instrument({}).away.update(quote);
        auditor.audit(venue, events);
    };
    const MarketId away = venue.market("NYSE");

    SUBCASE("an odd lot that buys above the NBO") {
        send(NewOrder{1, Side::buy, 50, 10 * dollar});
        CHECK_THROWS_WITH_AS(trade_unaware_of({{}, away, {}, {100, 9 * dollar}}, {2, Side::sell, 50, 10 * dollar}),
                             doctest::Contains("through a protected quote"), InvariantBroken);
    }
    SUBCASE("a hidden short sale at the NBB") {
        send(ShortSaleRestriction{});
        send(NewOrder{.id = 1,
                      .side = Side::sell,
                      .qty = 100,
                      .price = 10 * dollar,
                      .marking = Marking::short_sale,
                      .type = OrderType::non_displayed},
             true);
        CHECK_THROWS_WITH_AS(trade_unaware_of({{}, away, {100, 10 * dollar}, {}}, {2, Side::buy, 100, 10 * dollar}),
                             doctest::Contains("restricted short sale"), InvariantBroken);
    }
    SUBCASE("an order for the close that is left out of exposure") {
        const Events events = venue.submit(NewOrder{.id = 1, .qty = 100, .price = dollar, .tif = TimeInForce::close});
        venue.core().firm({}).risk.ledger.unbook(100 * dollar);
        CHECK_THROWS_WITH_AS(auditor.audit(venue, events), doctest::Contains("differs from a recount"),
                             InvariantBroken);
    }
}

}  // namespace venuesim

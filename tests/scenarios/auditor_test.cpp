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

}  // namespace venuesim

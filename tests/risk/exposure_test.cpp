// Each alert comes with the very command that reaches its threshold.
#include <utility>

#include <doctest/doctest.h>

#include "tests/support/errors.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {
namespace {

/// The step at which each alert came, and its level.
using Alerts = std::vector<std::pair<int, Quantity>>;

/// Firm 0 has a limit of $1,000 on one measure, and trades with a firm that has none. Every share is worth $1.
class LimitedFirm {
public:
    explicit LimitedFirm(const std::string& measure) : venue("plain"), other(venue.firm("OTHER")) {
        venue.set_risk({}, {{measure + "-exposure", "1000"}});
    }

    Events send(FirmId firm, Side side, Quantity qty, TimeInForce tif = TimeInForce::day) {
        return venue.submit(
            NewOrder{.id = ++last_id, .side = side, .qty = qty, .price = dollar, .firm = firm, .tif = tif});
    }

    template <class Step>
    Alerts alerts_in(int steps, Step step) {
        Alerts alerts;
        for (int count = 1; count <= steps; ++count) {
            for (const Event& event : step()) {
                if (event.kind == EventKind::alert) alerts.emplace_back(count, event.qty);
            }
        }
        return alerts;
    }

    Venue venue;
    FirmId other;
    OrderId last_id = 0;
};

const Alerts dollar_by_dollar{{500, 50}, {750, 75}, {900, 90}, {1'001, 100}};

}  // namespace

TEST_CASE("small orders reach each threshold of open and notional exposure exactly") {
    for (const std::string measure : {"open", "notional", "executed"}) {
        CAPTURE(measure);
        LimitedFirm firm(measure);
        const bool counts = measure != "executed";
        CHECK(firm.alerts_in(1'001, [&] { return firm.send({}, Side::buy, 1); }) ==
              (counts ? dollar_by_dollar : Alerts{}));
        CHECK(firm.send({}, Side::buy, 1)[0].reason == (counts ? Reason::exposure : Reason::none));
    }
}

TEST_CASE("a taker's small fills reach each threshold of executed and notional exposure exactly") {
    for (const std::string measure : {"open", "notional", "executed"}) {
        CAPTURE(measure);
        LimitedFirm firm(measure);
        const bool counts = measure != "open";
        firm.send(firm.other, Side::sell, 5'000);
        CHECK(firm.alerts_in(1'001, [&] { return firm.send({}, Side::buy, 1); }) ==
              (counts ? dollar_by_dollar : Alerts{}));
        CHECK(firm.send({}, Side::buy, 1)[0].reason == (counts ? Reason::exposure : Reason::none));
    }
}

TEST_CASE("a resting order's small fills move its value from open to executed") {
    const auto alerts_of = [](const std::string& measure, Quantity resting) {
        LimitedFirm firm(measure);
        firm.send({}, Side::sell, resting);
        return firm.alerts_in(static_cast<int>(resting),
                              [&] { return firm.send(firm.other, Side::buy, 1, TimeInForce::ioc); });
    };
    CHECK(alerts_of("executed", 1'200) == dollar_by_dollar);
    CHECK(alerts_of("notional", 499).empty());
    CHECK(alerts_of("open", 499).empty());
}

TEST_CASE("notional exposure adds fills to orders, in whichever order they come") {
    LimitedFirm firm("notional");
    const SymbolId elsewhere = firm.venue.symbol("ABC");
    firm.send(firm.other, Side::sell, 5'000);
    int step = 0;
    CHECK(firm.alerts_in(1'001, [&] {
        if (++step % 7 < 3) return firm.send({}, Side::buy, 1);
        return firm.venue.submit(NewOrder{.id = ++firm.last_id, .qty = 1, .price = dollar, .symbol = elsewhere});
    }) == dollar_by_dollar);
}

TEST_CASE("a cancel makes room, and a level that is reached again gives no second alert") {
    LimitedFirm firm("open");
    const Event alert = firm.send({}, Side::buy, 600).back();
    CHECK(contains(firm.venue.explain(alert)->why, "600.00 has reached 50% of the limit of 1000.00"));
    firm.venue.submit(Cancel{.id = 1, .qty = 400});
    CHECK(firm.alerts_in(801, [&] { return firm.send({}, Side::buy, 1); }) == Alerts{{550, 75}, {700, 90}, {801, 100}});
}

}  // namespace venuesim

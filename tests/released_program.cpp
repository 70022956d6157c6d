// A user's program, written against the public headers of release 0.1.0. Those headers only grow, so this must compile
// and pass as it stands: do not bring it up to date.
#include <cstdlib>
#include <iostream>
#include <type_traits>

#include <venuesim/venuesim.hpp>

using namespace venuesim;

namespace {

void require(bool holds, const char* what) {
    if (holds) return;
    std::cerr << "no longer true: " << what << '\n';
    std::exit(1);
}

void use_orders(Venue& venue, SymbolId symbol, FirmId firm, PortId port) {
    const Attributes positional{0,
                                no_price,
                                0,
                                no_price,
                                0,
                                0,
                                0,
                                0,
                                Peg::none,
                                Peg::none,
                                Route::none,
                                SelfTrade::allow,
                                TradeNow::no,
                                OnLock::slide,
                                OnUnlock::stay,
                                false,
                                false,
                                false};
    require(positional == Attributes{.route = Route::none}, "the attributes keep their order");
    venue.submit(NewOrder{1, Side::sell, 300, 10 * dollar, symbol, firm, port, Marking::none, OrderType::limit,
                          TimeInForce::day, Protocol::fix, positional});

    const Events events =
        venue.submit(NewOrder{.id = 2, .side = Side::buy, .qty = 100, .price = 10 * dollar, .symbol = symbol});
    const Event trade = events.back();
    require(trade.kind == EventKind::trade && trade.id == 2 && trade.other == 1, "`other` is a trade's maker");
    const auto [kind, reason, side, cause, traded, time, id, other, qty, price, shown, facts] = trade;
    require(Event{kind, reason, side, cause, traded, time, id, other, qty, price, shown, facts} == trade,
            "an event keeps its fields");

    const auto [name, citation, why] = *venue.explain(trade);
    const Explanation copy{name, citation, why};
    require(copy.name == "ranking" && !copy.citation.empty() && copy.why == why, "an explanation has three parts");

    const Replace smaller{1, 200, std::nullopt, firm, std::nullopt, std::nullopt, std::nullopt, std::nullopt, false};
    require(venue.submit(smaller).front().other == 1, "`other` says that a replace kept its place");
    require(venue.find(1)->qty == 100, "an open order can be found");
    require(venue.submit(Cancel{1, 40, firm}).front().facts[0] == 100, "`facts` are the explanation's numbers");
    venue.submit(TakeLocked{1});
    venue.submit(Bulk{firm, port, {{3, Side::buy, 1, dollar, symbol}}});
}

void use_market(Venue& venue, SymbolId symbol, FirmId firm, PortId port) {
    venue.submit(Quote{symbol, venue.market("NYSE"), {100, 9 * dollar}, {.qty = 100, .price = 11 * dollar}});
    venue.submit(Sale{symbol, 10 * dollar, 100, false});
    venue.submit(Bands{symbol, 9 * dollar, 11 * dollar});
    venue.submit(ShortSaleRestriction{symbol, true});
    const Event halt = venue.submit(Halt{symbol, true}).front();
    require(static_cast<Status>(halt.other) == Status::halted, "`other` is a status");
    venue.submit(Decline{1 * percent});
    venue.submit(SetClock{time_of_day(11, 0)});
    venue.submit(ListBook{symbol});
    venue.submit(Disconnect{port, false});
    venue.submit(Kill{firm, true});
}

}  // namespace

int main() {
    static_assert(static_cast<int>(EventKind::bands) == 21 && static_cast<int>(Reason::killed) == 41);
    static_assert(std::is_same_v<decltype(std::declval<const Venue&>().core()), Core&>);

    Venue venue("nasdaq", {{"peg-hold", "500ms"}});
    const SymbolId symbol = venue.symbol("ABC");
    const FirmId firm = venue.firm("ALICE");
    const PortId port = venue.port("ALICE");
    venue.configure(symbol, {{"lot", "100"}});
    venue.set_risk(firm, {{"max-shares", "1000"}}, firm);
    require(venue.name(symbol) == "ABC", "a symbol keeps its name");
    use_orders(venue, symbol, firm, port);
    use_market(venue, symbol, firm, port);
}

#include "perf/support/contenders.hpp"

#include <algorithm>
#include <tuple>

#include "perf/support/textbook_book.hpp"

namespace venuesim::perf {

Venue make_venue(const Workload& workload, Rules rules) {
    Venue venue(rules == Rules::plain ? "plain" : "nasdaq");
    for (std::size_t symbol = 1; symbol < workload.symbols; ++symbol) venue.symbol("S" + std::to_string(symbol));
    if (rules == Rules::plain) return venue;

    // Every check runs, but none may refuse an order: the output must equal the textbook book's.
    venue.configure(SymbolId{}, {{"adv", "10000000"}});
    venue.submit(Bands{{}, starting_price / 100 * 95, starting_price / 100 * 105});
    venue.submit(
        Quote{{}, venue.market("NYSE"), {100, starting_price - 2 * dollar}, {100, starting_price + 2 * dollar}});
    venue.set_risk({}, {{"restricted", "AAA,BBB"},
                        {"easy-to-borrow", "XYZ"},
                        {"adv-percent", "1"},
                        {"adv-min", "50000"},
                        {"fat-finger-percent", "5"},
                        {"fat-finger-dollars", "5"},
                        {"market-impact", "yes"},
                        {"block", "iso,market,pre-market,post-market"},
                        {"max-shares", "10000"},
                        {"max-notional", "1000000"},
                        {"open-exposure", "500000000000"},
                        {"executed-exposure", "500000000000"},
                        {"notional-exposure", "500000000000"}});
    return venue;
}

void require_same_output(const Workload& workload, Rules rules) {
    Venue venue = make_venue(workload, rules);
    TextbookBook textbook(workload.symbols);
    const auto essentials = [](const Event& e) {
        return std::tuple(e.kind, e.reason, e.side, e.symbol, e.id, e.other, e.qty, e.price);
    };
    for (const Message& message : workload.messages) {
        if (!std::ranges::equal(send(venue, message), send(textbook, message), {}, essentials, essentials)) {
            throw std::runtime_error("the books disagree about order " + std::to_string(message.id));
        }
    }
}

}  // namespace venuesim::perf

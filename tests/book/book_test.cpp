#include <algorithm>
#include <deque>
#include <map>
#include <tuple>

#include <doctest/doctest.h>

#include "book/book_side.hpp"
#include "book/order_index.hpp"
#include "orders/random.hpp"

using namespace venuesim;

namespace {

/// Prices that crowd one cent, straddle a dollar, share a cache line of pages, or lie far apart.
Price awkward_price(Random& random) {
    switch (random.between(0, 3)) {
        case 0: return random.between(9'900, 10'300);
        case 1: return 100'000 + 50 * random.between(0, 300);
        case 2: return 100'000 + cent * Page::slots * 64 * random.between(0, 5);
        default: return random.between(1, highest_price);
    }
}

}  // namespace

TEST_CASE("a side ranks by price, tier and time, as a sorted map does") {
    for (const Side side : both_sides) {
        Random random(1);
        LadderMemory memory;
        std::deque<Slice> slices;
        BookSide book(side, memory);
        std::map<std::tuple<std::int64_t, Tier, int>, Slice*> expected;
        for (int step = 0; step < 1'500; ++step) {
            if (expected.empty() || random.chance(step < 700 ? 65 : 35)) {
                Slice& slice = slices.emplace_back();
                slice.qty = 1;
                slice.tier = static_cast<Tier>(random.between(0, 2));
                const Price price = awkward_price(random);
                book.add(slice, price);
                expected[{-aggression(side, price), slice.tier, step}] = &slice;
            } else {
                const auto victim = std::next(expected.begin(), random.between(0, std::ssize(expected) - 1));
                book.reduce(*victim->second, 1);
                expected.erase(victim);
            }
            Slice* slice = book.first();
            const bool same = std::ranges::all_of(expected, [&](const auto& entry) {
                return slice == entry.second && (slice = book.after(*slice), true);
            });
            REQUIRE((same && slice == nullptr));
        }
    }
}

TEST_CASE("odd lots and slid orders at one shown price add up to a quote") {
    LadderMemory memory;
    Slice odd{.qty = 60};
    Slice slid{.qty = 40, .shown_gap = -100, .tier = Tier::hidden};
    BookSide bids(Side::buy, memory);
    bids.add(odd, 100'000);
    CHECK(bids.best_shown(100) == no_price);
    bids.add(slid, 100'100);
    CHECK(bids.best_shown(100) == 100'000);
    CHECK(bids.best_shown(100, 100'200) == 100'200);
}

TEST_CASE("the id table finds orders as it grows, whatever their spacing") {
    for (const OrderId step : {OrderId{1}, OrderId{1} << 10U, OrderId{1} << 40U}) {
        std::deque<LiveOrder> orders(5'000);
        OrderIndex index;
        for (std::size_t i = 0; i < orders.size(); ++i) {
            orders[i].id = (i + 1) * step;
            index.insert(orders[i]);
        }
        for (std::size_t i = 0; i < orders.size(); i += 2) index.erase(orders[i]);
        std::size_t right = 0;
        for (std::size_t i = 0; i < orders.size(); ++i) {
            right += index.find(orders[i].id) == (i % 2 == 1 ? &orders[i] : nullptr) ? 1 : 0;
        }
        CHECK(right == orders.size());
        CHECK(index.select([](const LiveOrder&) { return true; }).size() == orders.size() / 2);
    }
}

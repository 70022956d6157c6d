#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <span>
#include <tuple>

#include <doctest/doctest.h>

#include "book/book_side.hpp"
#include "book/order_index.hpp"
#include "orders/base/random.hpp"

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

/// A side, and slices for it, in the arena that they need.
struct Bench {
    explicit Bench(Side side) : book(arena.make<BookSide>(side, memory)) {}
    Bench(const Bench&) = delete;
    Bench& operator=(const Bench&) = delete;
    ~Bench() {
        std::destroy_at(&book);
        std::destroy_at(&memory);
    }

    Slice& slice(std::int32_t qty, Tier tier = Tier::displayed, std::int16_t shown_gap = 0) {
        return arena.make<Slice>(Slice{.qty = qty, .shown_gap = shown_gap, .tier = tier});
    }

    Arena arena;
    LevelMemory& memory = arena.make<LevelMemory>(arena);
    BookSide& book;
};

}  // namespace

TEST_CASE("a side ranks by price, tier and time, as a sorted map does") {
    for (const Side side : both_sides) {
        Random random(1);
        Bench bench(side);
        BookSide& book = bench.book;
        std::map<std::tuple<std::int64_t, Tier, int>, Slice*> expected;
        for (int step = 0; step < 4'000; ++step) {
            // It swells once, and then swings between empty and just too long for one chain.
            const bool grows = step < 1'500 ? step < 700 : step % 100 < 45;
            if (expected.empty() || random.chance(grows ? 70 : 25)) {
                Slice& slice = bench.slice(1, static_cast<Tier>(random.between(0, 3)));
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
            REQUIRE(book.levels().best_price() ==
                    (expected.empty() ? no_price : Price{expected.begin()->second->level->price}));
        }
    }
}

TEST_CASE("odd lots and slid orders at one shown price add up to a quote") {
    Bench bench(Side::buy);
    Slice& odd = bench.slice(60);
    Slice& slid = bench.slice(40, Tier::hidden, -100);
    BookSide& bids = bench.book;
    bids.add(odd, 100'000);
    CHECK(bids.best_shown(100) == no_price);
    bids.add(slid, 100'100);
    CHECK(bids.best_shown(100) == 100'000);
    CHECK(bids.best_shown(100, 100'200) == 100'200);
}

TEST_CASE("the id table finds orders as it grows, whatever their spacing") {
    for (const OrderId step : {OrderId{1}, OrderId{1} << 10U, OrderId{1} << 40U}) {
        Arena arena;
        std::vector<std::reference_wrapper<LiveOrder>> orders;
        OrderIndex index;
        for (std::size_t i = 0; i < 4'130; ++i) {  // That leaves it in the middle of growing.
            orders.emplace_back(arena.make<LiveOrder>()).get().id = (i + 1) * step;
            index.insert(orders[i]);
        }
        for (std::size_t i = 0; i < orders.size(); i += 2) index.erase(orders[i]);
        std::size_t right = 0;
        for (std::size_t i = 0; i < orders.size(); ++i) {
            right += index.find((i + 1) * step) == (i % 2 == 1 ? &orders[i].get() : nullptr) ? 1 : 0;
        }
        CHECK(right == orders.size());
        CHECK(index.size() == orders.size() / 2);
    }
}

TEST_CASE("the addresses of an arena that has gone are used again") {
    std::set<std::uint32_t> seen;
    for (int venue = 0; venue < 20; ++venue) {
        Arena arena;
        seen.insert(ArenaPtr(arena.make<LiveOrder>()).bits());
        for (int batch = 0; batch < 3; ++batch) seen.insert(ArenaPtr(arena.make_many<LiveOrder>(1'024).front()).bits());
    }
    CHECK(seen.size() == 4);
}

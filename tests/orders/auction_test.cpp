// What the engine relies on from every auction method, tried without the engine.
#include <deque>

#include <doctest/doctest.h>

#include "orders/auctions/method.hpp"
#include "orders/base/random.hpp"
#include "orders/venues/builtin.hpp"

using namespace venuesim;

namespace {

/// Up to a dozen orders around 10.00. `orders` keeps them alive.
Interests draw_interest(Random& random, std::deque<Order>& orders) {
    Interests interest;
    for (std::int64_t left = random.between(0, 12); left > 0; --left) {
        const Side side = random.chance(50) ? Side::buy : Side::sell;
        const auto kind = static_cast<Interest::Kind>(random.between(0, 3));
        const bool is_market = kind == Interest::Kind::on_auction && random.chance(30);
        interest[side].push_back({.price = is_market ? any_price(side) : 10 * dollar + random.between(-3, 3) * cent,
                                  .qty = random.between(1, 5) * 100,
                                  .sequence = orders.size(),
                                  .kind = kind,
                                  .order = &orders.emplace_back(Order{.side = side})});
    }
    return interest;
}

std::vector<Interest> share_by_time(const std::vector<Interest>& queue, Quantity volume, const Listing&,
                                    const Rulebook&) {
    return fill_in_turn(queue, volume);
}

}  // namespace

TEST_CASE("every auction method fills its volume on both sides, within each order's limit") {
    const Rulebook rules = builtin_rulebook("nasdaq");
    const Listing listing{.lot = 100, .close = 10 * dollar};
    Random random(1);
    for (const AuctionMethod* method : auction_methods()) {
        int priced = 0;
        for (int round = 0; round < 600; ++round) {
            const auto auction = static_cast<Cross>(round % 3);
            const AuctionView view{auction,  rules,    listing, 0,  auction == Cross::halt, no_prices, no_prices,
                                   no_price, no_price, 0,       {}, share_by_time};
            std::deque<Order> orders;
            const Interests interest = draw_interest(random, orders);
            const Clearing clearing = method->price(interest, view);
            REQUIRE(exists(clearing.price) == (clearing.volume > 0));
            if (!exists(clearing.price)) continue;
            ++priced;
            const Fills fills = method->fills(interest, clearing, view);
            for (const Side side : both_sides) {
                Quantity filled = 0;
                for (const Interest& each : fills.interest[side]) {
                    CHECK(reaches(side, each.price, clearing.price));
                    filled += each.qty;
                }
                CHECK(filled == clearing.volume);
            }
        }
        CHECK(priced > 100);
    }
}

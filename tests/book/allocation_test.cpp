#include <algorithm>
#include <utility>
#include <vector>

#include <doctest/doctest.h>

#include "book/allocation/allocate.hpp"
#include "orders/base/random.hpp"

using namespace venuesim;

namespace {

using Base = Allocation::Base;
using Shares = std::vector<std::pair<std::size_t, Quantity>>;  ///< Each claim and what it gets, as they trade.

Shares shares_of(const std::vector<Claim>& claims, Quantity wanted, const AllocationRules& rules, Wheel& wheel) {
    Shares shares;
    for (const Grant& grant : allocate(claims, wanted, rules, wheel)) shares.emplace_back(grant.claim, grant.qty);
    return shares;
}

Shares shares_of(const std::vector<Claim>& claims, Quantity wanted, const AllocationRules& rules) {
    Wheel wheel;
    return shares_of(claims, wanted, rules, wheel);
}

TEST_CASE("pro rata rounds down to lots, and the largest claims get the spare ones") {
    const AllocationRules rules{.allocation = {Base::pro_rata}, .lot = 100};
    CHECK(shares_of({{600}, {300}, {100}}, 500, rules) == Shares{{0, 400}, {1, 100}});
    CHECK(shares_of({{100}, {300}, {300}, {300}}, 200, rules) == Shares{{1, 100}, {2, 100}});
    CHECK(shares_of({{200}, {200}}, 150, rules) == Shares{{0, 100}, {1, 50}});
}

TEST_CASE("pro rata serves odd lots last, the largest first") {
    const AllocationRules rules{.allocation = {Base::pro_rata}, .lot = 100};
    CHECK(shares_of({{30}, {200}, {60}, {60}}, 330, rules) == Shares{{1, 200}, {2, 60}, {3, 60}, {0, 10}});
}

TEST_CASE("rounding to the nearest contract never gives more than is wanted") {
    const AllocationRules rules{.allocation = {Base::pro_rata}, .rounding = ProRataRounding::nearest};
    CHECK(shares_of({{10}, {10}, {20}}, 6, rules) == Shares{{0, 2}, {1, 1}, {2, 3}});
    CHECK(shares_of({{10}, {10}, {10}}, 4, rules) == Shares{{0, 2}, {1, 1}, {2, 1}});
}

TEST_CASE("the price setter is guaranteed 40%") {
    const AllocationRules rules{.allocation = {Base::price_setter}, .lot = 100};
    CHECK(shares_of({{.qty = 1'000, .set_price = true}, {2'000}, {1'000}}, 1'000, rules) ==
          Shares{{0, 400}, {1, 400}, {2, 200}});
}

TEST_CASE("customers come first, and then the lead market maker has its entitlement") {
    const AllocationRules rules{.allocation = {Base::pro_rata, true, true}};
    CHECK(shares_of({{90}, {20, Role::dmm}, {10, Role::customer}}, 30, rules) == Shares{{2, 10}, {1, 10}, {0, 10}});
}

TEST_CASE("the parity wheel moves on after a full lot, and stays after an odd one") {
    const AllocationRules rules{.allocation = {Base::parity}, .lot = 100};
    const std::vector<Claim> claims{{100}, {1'000}, {1'000, Role::dmm, FirmId{4}}};
    Wheel wheel;
    CHECK(shares_of(claims, 700, rules, wheel) == Shares{{0, 100}, {2, 300}, {1, 300}});
    CHECK(wheel.seats[wheel.turn] == 5);
    CHECK(shares_of(claims, 50, rules, wheel) == Shares{{2, 50}});
    CHECK(wheel.seats[wheel.turn] == 5);
}

TEST_CASE("every allocation gives out all that it can, and no claim more than its size") {
    Random random(1);
    Wheel wheel;
    for (int round = 0; round < 5'000; ++round) {
        const AllocationRules rules{{static_cast<Base>(random.between(0, 3)), random.chance(30), random.chance(30)},
                                    random.chance(50) ? ProRataRounding::down : ProRataRounding::nearest,
                                    random.chance(50) ? 1 : 100};
        std::vector<Claim> claims(random.between(0, 12));
        Quantity claimed = 0;
        for (Claim& claim : claims) {
            claim = {.qty = random.between(1, 8 * rules.lot),
                     .role = static_cast<Role>(random.between(0, 4)),
                     .firm = static_cast<FirmId>(random.between(0, 2)),
                     .set_price = random.chance(10)};
            claimed += claim.qty;
        }
        const Quantity wanted = random.between(1, claimed + rules.lot);

        CAPTURE(round);
        Quantity given = 0;
        for (const auto& [claim, qty] : shares_of(claims, wanted, rules, wheel)) {
            REQUIRE(qty > 0);
            REQUIRE(qty <= std::exchange(claims[claim].qty, 0));  // A second grant to it would fail here too.
            given += qty;
        }
        REQUIRE(given == std::min(wanted, claimed));
    }
}

}  // namespace

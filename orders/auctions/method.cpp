#include "orders/auctions/method.hpp"

#include <array>

#include "orders/auctions/cboe_rotation.hpp"
#include "orders/auctions/nasdaq_cross.hpp"
#include "orders/auctions/nyse_auction.hpp"
#include "orders/auctions/timetable.hpp"

namespace venuesim {

Cause imbalance_cause(const Indication& indication, Cause unmatched) {
    if (indication.is_significant) return Cause::significant_imbalance;
    if (!exists(indication.price)) return indication.imbalance != 0 ? Cause::imbalance_unpriced : Cause::nothing_paired;
    return indication.imbalance != 0 ? unmatched : Cause::no_imbalance;
}

std::span<const AuctionMethod* const> auction_methods() {
    // The first is the default.
    static constexpr std::array methods{
        &nasdaq_cross,
        &nyse_auction,
        &cboe_rotation,
    };
    static_assert(methods[AuctionRules::rotation] == &cboe_rotation);
    return methods;
}

const AuctionMethod& method_of(Cross auction, const Rulebook& rules) {
    return *auction_methods()[rules_of(auction, rules).method];
}

}  // namespace venuesim

#include "orders/auctions/method.hpp"

#include <array>

#include "orders/auctions/nasdaq_cross.hpp"
#include "orders/auctions/timetable.hpp"

namespace venuesim {

std::span<const AuctionMethod* const> auction_methods() {
    // The first is the default.
    static constexpr std::array methods{
        &nasdaq_cross,
    };
    return methods;
}

const AuctionMethod& method_of(Cross auction, const Rulebook& rules) {
    return *auction_methods()[rules_of(auction, rules).method];
}

}  // namespace venuesim

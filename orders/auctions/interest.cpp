#include "orders/auctions/interest.hpp"

#include <algorithm>

namespace venuesim {

void Depth::add(const Interest& more) {
    interest.push_back(more);
    shares.push_back(shares.back() + more.qty);
    on_auction.push_back(on_auction.back() + (more.kind == Interest::Kind::on_auction ? more.qty : 0));
}

std::size_t Depth::reaching(Side side, Price price) const {
    const auto end =
        std::ranges::partition_point(interest, [&](const Interest& each) { return reaches(side, each.price, price); });
    return static_cast<std::size_t>(end - interest.begin());
}

std::vector<Interest> fill_in_turn(std::vector<Interest> queue, Quantity volume) {
    for (Interest& each : queue) {
        each.qty = std::min(each.qty, volume);
        volume -= each.qty;
    }
    std::erase_if(queue, [](const Interest& each) { return each.qty == 0; });
    return queue;
}

}  // namespace venuesim

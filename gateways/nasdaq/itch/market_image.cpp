#include "gateways/nasdaq/itch/market_image.hpp"

#include <limits>

namespace venuesim::itch {
namespace {

constexpr std::string_view state_types = "SRHYNh";
constexpr std::string_view events_in_order = "OSQMEC";
constexpr std::uint64_t all_shares = std::numeric_limits<std::uint64_t>::max();

/// A message replaces the earlier one of its type that has the same subject.
std::uint64_t subject_of(std::string_view message) {
    const auto header = wire::read<Header>(message);
    if (header.type == 'S') return events_in_order.find(wire::read<SystemEvent>(message).code);
    const char market = header.type == 'h' ? wire::read<OperationalHalt>(message).market : '\0';
    return header.locate.value() << 8U | static_cast<unsigned char>(market);
}

}  // namespace

void MarketImage::read(std::string_view message) {
    const char type = wire::read<Header>(message).type;
    if (type == 'A' || type == 'F') {
        add(wire::read<Order>(message));
    } else if (type == 'E' || type == 'C' || type == 'X') {
        const auto cut = wire::read<OrderCancel>(message);  // The three begin alike.
        reduce(cut.reference, cut.shares.value());
    } else if (type == 'D') {
        reduce(wire::read<OrderDelete>(message).reference, all_shares);
    } else if (type == 'U') {
        const auto replace = wire::read<OrderReplace>(message);
        const auto old = by_reference_.find(replace.reference.value());
        if (old == by_reference_.end()) return;
        Order order = *old->second;
        reduce(replace.reference, all_shares);
        order.add.header.time = replace.header.time;
        order.add.reference = replace.new_reference;
        order.add.shares = replace.shares;
        order.add.price = replace.price;
        add(order);
    } else if (const std::size_t rank = state_types.find(type); rank != std::string_view::npos) {
        states_[{rank, subject_of(message)}] = message;
    }
}

void MarketImage::add(const Order& order) {
    by_reference_[order.add.reference.value()] = orders_.insert(orders_.end(), order);
}

void MarketImage::reduce(U64 reference, std::uint64_t shares) {
    const auto found = by_reference_.find(reference.value());
    if (found == by_reference_.end()) return;
    U32& left = found->second->add.shares;
    if (shares < left.value()) {
        left = left.value() - shares;
        return;
    }
    orders_.erase(found->second);
    by_reference_.erase(found);
}

MarketImage::Place MarketImage::begin() const { return {states_.begin(), orders_.begin()}; }

bool MarketImage::write(Place& place, std::size_t size, std::string& blocks) const {
    for (; place.state != states_.end() && blocks.size() < size; ++place.state)
        append_block(blocks, place.state->second);
    for (; place.order != orders_.end() && blocks.size() < size; ++place.order) {
        const Order& order = *place.order;
        append_block(blocks, order.add.header.type == 'F' ? bytes_of(order) : bytes_of(order.add));
    }
    return place.state != states_.end() || place.order != orders_.end();
}

}  // namespace venuesim::itch

#include "gateways/nasdaq/itch/subscriber_book.hpp"

#include <algorithm>

#include "marketdata/wire/itch_messages.hpp"

namespace venuesim::itch {

void SubscriberBook::read(std::string_view blocks) {
    const auto add = [&](const Header& header, wire::U64 reference, wire::U32 shares) {
        orders[reference.value()] = {static_cast<std::uint16_t>(header.locate.value()), shares.amount()};
        highest_reference = std::max<std::uint64_t>(highest_reference, reference.value());
    };
    while (const auto message = wire::take_block(blocks)) {
        const char type = wire::read<Header>(*message).type;
        if (type == 'A' || type == 'F') {
            const auto order = wire::read<AddOrder>(*message);
            add(order.header, order.reference, order.shares);
        } else if (type == 'E' || type == 'C' || type == 'X') {
            const auto cut = wire::read<OrderCancel>(*message);  // The three begin alike.
            Quantity& left = orders[cut.reference.value()].qty;
            left -= cut.shares.amount();
            if (left <= 0) orders.erase(cut.reference.value());
        } else if (type == 'D' || type == 'U') {
            const auto replace = wire::read<OrderReplace>(*message);
            orders.erase(replace.reference.value());
            if (type == 'U') add(replace.header, replace.new_reference, replace.shares);
        }
    }
}

}  // namespace venuesim::itch

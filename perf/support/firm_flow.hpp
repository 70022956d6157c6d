// A workload as firms would send it: with self-trade prevention, among away quotes, while the clock runs.
#pragma once

#include <vector>

#include "perf/support/workloads.hpp"

namespace venuesim::perf {

inline constexpr std::size_t firm_count = 10;
inline constexpr std::size_t ports_a_firm = 2;

/// The clock is set every millisecond, so the flow has 10,000 messages a second.
inline constexpr std::size_t messages_a_millisecond = 10;

struct FirmMessage {
    enum class Kind : std::uint8_t { order, quote, clock };

    Message base;  ///< What an `order` asks: it may also be a cancel or a replace.
    Kind kind = Kind::order;
    std::uint8_t port = 0;
    std::int16_t spread = 0;  ///< A quote bids `base.price`, and offers this many ticks higher.

    [[nodiscard]] FirmId firm() const { return static_cast<FirmId>(port / ports_a_firm); }
};

/// Gives each order of a workload in one symbol a firm and a port, and adds quotes and the clock.
/// None of that changes an outcome.
std::vector<FirmMessage> as_firms_send(const Workload& workload);

/// `touch`, with sizes changed so that the duplicate control finds no order repeated within a second.
inline constexpr Flow unrepeated_flow{.unique_within = 1'000 * messages_a_millisecond};

/// Copied into each order, as a gateway copies a port's defaults.
extern const std::optional<Attributes> port_defaults;

[[gnu::always_inline]] inline Events send(Venue& venue, const FirmMessage& message) {
    const Message& base = message.base;
    if (message.kind == FirmMessage::Kind::clock) return venue.submit(SetClock{venue.now() + millisecond});
    if (message.kind == FirmMessage::Kind::quote) {
        return venue.submit(Quote{{}, {}, {base.qty, base.price}, {base.qty, base.price + message.spread * cent}});
    }
    if (!base.is_new_order()) return send(venue, base);
    return venue.submit(NewOrder{.id = base.id,
                                 .side = base.side,
                                 .qty = base.qty,
                                 .price = base.price,
                                 .symbol = base.symbol(),
                                 .firm = message.firm(),
                                 .port = static_cast<PortId>(message.port),
                                 .tif = base.kind == Message::Kind::ioc ? TimeInForce::ioc : TimeInForce::day,
                                 .attributes = port_defaults});
}

}  // namespace venuesim::perf

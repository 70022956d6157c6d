// `touch` with pegged orders, reserve orders and away quotes. The textbook book has none, so `touch` is the yardstick.
#include <algorithm>

#include "orders/base/random.hpp"
#include "perf/benchmarks.hpp"
#include "perf/support/contenders.hpp"

namespace venuesim::perf {
namespace {

struct PegMessage {
    enum class Twist : std::uint8_t { none, primary_peg, midpoint_peg, reserve, quote };

    Message base;  ///< A primary peg's price is its offset, and a quote's is its bid.
    Twist twist = Twist::none;
};
using Twist = PegMessage::Twist;

[[gnu::always_inline]] inline Events send(Venue& venue, const PegMessage& message) {
    const auto& [base, twist] = message;
    if (twist == Twist::none) return perf::send(venue, base);
    if (twist == Twist::quote) return venue.submit(Quote{{}, {}, {100, base.price}, {100, base.price + cent}});
    NewOrder order{.id = base.id, .side = base.side, .qty = base.qty};
    if (twist == Twist::primary_peg) order.attributes = {.offset = base.price, .peg = Peg::primary};
    if (twist == Twist::midpoint_peg) order.attributes = {.peg = Peg::midpoint};
    if (twist == Twist::reserve) {
        order.price = base.price;
        order.qty += 200;
        order.attributes = {.show = 100};
    }
    return venue.submit(order);
}

Venue make_peg_venue() {
    Venue venue("nasdaq");
    venue.market("NYSE");
    return venue;
}

PegMessage twisted(Message order, Price bid, Random& random) {
    const std::int64_t draw = random.between(1, 100);
    if (order.kind != Message::Kind::add || draw > 15) return {order};
    if (draw > 10) return {order, Twist::reserve};
    if (draw > 8) return {order, Twist::midpoint_peg};
    const Price offset = order.side == Side::buy ? order.price - bid : bid + cent - order.price;
    order.price = static_cast<std::int32_t>(std::min<Price>(offset, 0));
    return {order, Twist::primary_peg};
}

struct PegFlow {
    std::vector<PegMessage> messages;
    std::size_t events = 0;
};

PegFlow add_twists(const Workload& touch) {
    PegFlow flow;
    Venue venue = make_peg_venue();
    const auto record = [&](const PegMessage& message) {
        flow.events += send(venue, flow.messages.emplace_back(message)).size();
    };
    Random random(1);
    Price bid = starting_price;
    for (const Message& message : touch.messages) {
        if (flow.messages.size() == full_length) break;
        // The IOCs go to the touch, so they tell where the away quote belongs.
        const bool is_ioc = message.kind == Message::Kind::ioc;
        if (is_ioc) bid = message.price - (message.side == Side::buy ? cent : 0);
        if (flow.messages.size() % 10 == 0) record({{.price = static_cast<std::int32_t>(bid)}, Twist::quote});
        if (is_ioc || message.kind == Message::Kind::add || venue.find(message.id)) {
            record(twisted(message, bid, random));
        }
    }
    return flow;
}

double events_each(const Workload& workload) {
    Venue venue = make_venue(workload, Rules::plain);
    std::size_t events = 0;
    for (const Message& message : workload.messages) events += perf::send(venue, message).size();
    return static_cast<double>(events) / static_cast<double>(workload.messages.size());
}

Reading measure_pegs(int rounds) {
    const Workload touch = generate(touch_flow);
    const PegFlow flow = add_twists(touch);
    const double touch_events = events_each(touch);
    const double peg_events = static_cast<double>(flow.events) / static_cast<double>(flow.messages.size());
    std::uint64_t digest = 0;
    const auto [pegs, plain, ratio] = compare(
        std::min(rounds, 5), [&] { return time_each(make_peg_venue(), flow.messages, digest) / peg_events; },
        [&] { return time_each(make_venue(touch, Rules::plain), touch.messages, digest) / touch_events; });
    return {ratio, {{"pegs_event_ns", pegs}, {"touch_event_ns", plain}, {"events_a_message", peg_events}}};
}

}  // namespace

Figures peg_figures() { return {{"pegs", "<= 3x", measure_pegs}}; }

}  // namespace venuesim::perf

#include "orders/auctions/timetable.hpp"

#include <algorithm>
#include <array>

namespace venuesim {
namespace {

constexpr Margin tolerance{10 * percent, 50 * cent};

}  // namespace

Refusal check_cut_off(const NewOrder& order, const Rulebook& rules, Nanos now, bool halted) {
    Cross cross = cross_for(order.tif, rules, now);
    if (cross == Cross::halt && halted) return {};
    if (cross == Cross::halt) cross = Cross::open;
    const Timetable times = timetable_of(cross, rules);
    const Nanos until = attributes_of(order).imbalance_only ? times.cross
                        : exists(order.price)               ? times.limit_until
                                                            : times.market_until;
    return now < until ? Refusal{} : Refusal{Reason::closed, {Cause::cross_cut_off, {fact(cross), until}}};
}

Why lock_in(TimeInForce tif, const Rulebook& rules, Nanos now) {
    const Cross cross = cross_for(tif, rules, now);
    if (!is_for_auction(tif) || cross == Cross::halt) return {};
    const Nanos from = timetable_of(cross, rules).locked_from;
    return now >= from ? Why{Cause::locked_in, {fact(cross), from}} : Why{};
}

Nanos next_imbalance_time(Cross cross, const Rulebook& rules, Nanos now) {
    const Timetable times = timetable_of(cross, rules);
    if (now < times.locked_from) return times.locked_from;
    const Nanos interval = now < times.market_until ? 10 * second : second;
    const Nanos next = now + interval - (now - times.locked_from) % interval;
    return next < times.cross ? next : forever;
}

PriceRange allowed_range(const BySide<Price>& quote, const Ticks& ticks) {
    if (!exists(quote[Side::buy]) || !exists(quote[Side::sell])) return {};
    const auto [bid, ask] = std::minmax(quote[Side::buy], quote[Side::sell]);
    const Price margin = tolerance.of((bid + ask) / 2);
    return {ticks.round_passive(Side::sell, std::max<Price>(bid - margin, 1)),
            ticks.round_passive(Side::buy, std::min(ask + margin, highest_price))};
}

bool passes_opening_tests(Price price, Price previous_close, Price last_trade, const BySide<Price>& quote) {
    const Price quoted = exists(previous_close) ? quote[price > previous_close ? Side::buy : Side::sell] : no_price;
    const std::array references{previous_close, last_trade, quoted};
    const auto is_near = [&](Price reference) {
        return exists(reference) && std::abs(price - reference) <= tolerance.of(reference);
    };
    return std::ranges::none_of(references, exists) || std::ranges::any_of(references, is_near);
}

}  // namespace venuesim

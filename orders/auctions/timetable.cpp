#include "orders/auctions/timetable.hpp"

#include <algorithm>
#include <array>

namespace venuesim {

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
    if (now < times.imbalance_from) return times.imbalance_from < times.cross ? times.imbalance_from : forever;
    const auto beat_after = [&](Nanos start, Nanos interval) { return now + interval - (now - start) % interval; };
    const AuctionRules& auction = rules_of(cross, rules);
    const Nanos next = now < times.market_until
                           ? std::min(beat_after(times.imbalance_from, auction.imbalance_every), times.market_until)
                           : beat_after(times.market_until, auction.late_imbalance_every);
    return next < times.cross ? next : forever;
}

PriceRange allowed_range(const BySide<Price>& quote, const Margin& tolerance, const Ticks& ticks) {
    if (!exists(quote[Side::buy]) || !exists(quote[Side::sell])) return {};
    const auto [bid, ask] = std::minmax(quote[Side::buy], quote[Side::sell]);
    const Price margin = tolerance.of((bid + ask) / 2);
    return {ticks.round_passive(Side::sell, std::max<Price>(bid - margin, 1)),
            ticks.round_passive(Side::buy, std::min(ask + margin, highest_price))};
}

bool passes_opening_tests(Price price, Price previous_close, Price last_trade, const BySide<Price>& quote,
                          const Margin& tolerance) {
    const Price quoted = exists(previous_close) ? quote[price > previous_close ? Side::buy : Side::sell] : no_price;
    const std::array references{previous_close, last_trade, quoted};
    const auto is_near = [&](Price reference) {
        return exists(reference) && std::abs(price - reference) <= tolerance.of(reference);
    };
    return std::ranges::none_of(references, exists) || std::ranges::any_of(references, is_near);
}

}  // namespace venuesim

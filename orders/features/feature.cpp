#include "orders/features/feature.hpp"

namespace venuesim {
namespace {

Fault price_out_of_range(Price price, const Rulebook& rules) {
    return {Fault::Check::price, {Reason::bad_price, {Cause::price_out_of_range, {price, rules.price_limit}}}};
}

}  // namespace

Fault check_size(Quantity size, const Arrival& arrival) {
    if (size >= 0 && size <= arrival.rules.size_limit) return {};
    return {Fault::Check::size, {Reason::bad_quantity, {Cause::size_out_of_range, {size, arrival.rules.size_limit}}}};
}

Fault check_price(Price price, const Arrival& arrival) {
    if (!exists(price)) return {};
    if (price < 1 || price > arrival.rules.price_limit) return price_out_of_range(price, arrival.rules);
    const Ticks& ticks = arrival.listing.ticks;
    if (ticks.allows(price)) return {};
    return {Fault::Check::increment, {Reason::bad_increment, {Cause::off_tick, {price, ticks.at(price)}}}};
}

Fault check_offset(Price offset, const Arrival& arrival) {
    const Price limit = arrival.rules.price_limit;
    return offset < -limit || offset > limit ? price_out_of_range(offset, arrival.rules) : Fault{};
}

}  // namespace venuesim

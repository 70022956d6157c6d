#include "gateways/nasdaq/cross_flag.hpp"

#include "engine/commands/book_view.hpp"
#include "engine/commands/venue_view.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/features/feature.hpp"

namespace venuesim::ouch {
namespace {

bool is_past_its_cross(const Venue& venue, OrderId id) {
    const std::optional<NewOrder> present = venue.find(id);
    return present && !is_for_auction(present->tif);
}

/// An on-open order cannot be hidden, have a reserve or the like. But a day order can, and joins the same cross.
bool must_wait_as_day_order(const Venue& venue, const NewOrder& order) {
    const Rulebook& rules = rulebook_of(venue);
    return order.tif == TimeInForce::day && rules.offers(Feature::auction) &&
           (venue.now() < rules.market_open || is_halted(venue, order.symbol)) &&
           profile_of(order).features.among(spec_of(Feature::auction).conflicts).any();
}

}  // namespace

RejectCode read_cross_flag(char letter, const Venue& venue, NewOrder& order) {
    if (letter == 'N' || (order.id != 0 && is_past_its_cross(venue, order.id))) return {};
    const bool ends_with_cross = order.tif == TimeInForce::ioc || !exists(order.price) ||
                                 order.attributes->imbalance_only || (letter == 'C' && order.tif == TimeInForce::day);
    if (ends_with_cross || !is_among("OHC", letter)) return read_cross_type(letter, order);
    if (letter != 'C' && must_wait_as_day_order(venue, order)) return {};
    order.attributes->after_cross = order.tif;
    order.tif = letter == 'C' ? TimeInForce::close : TimeInForce::open;
    return {};
}

}  // namespace venuesim::ouch

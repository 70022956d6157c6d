// What the control port can read. They run on the matching thread, change nothing, and throw InputError
// for a bad parameter.
#pragma once

#include "gateways/http/http.hpp"
#include "gateways/session/order_entry.hpp"

namespace venuesim::http {

/// The `limit` of a request. A busy thread gathers the rows, so it may not be large.
std::size_t row_limit(const Request& request);

Response status_view(const Request& request, const OrderEntry& order_entry, Nanos now);
Response book_view(const Request& request, const OrderEntry& order_entry, Nanos now);
Response chain_view(const Request& request, const OrderEntry& order_entry, Nanos now);
Response orders_view(const Request& request, const OrderEntry& order_entry, Nanos now);
Response order_view(const Request& request, const OrderEntry& order_entry, Nanos now);
Response events_view(const Request& request, const OrderEntry& order_entry, Nanos now);
Response exposure_view(const Request& request, const OrderEntry& order_entry, Nanos now);
/// For the page: a timeline of one step, with the latest events.
Response live_view(const Request& request, const OrderEntry& order_entry, Nanos now);
/// In Prometheus's text format.
Response metrics_view(const Request& request, const OrderEntry& order_entry, Nanos now);

}  // namespace venuesim::http

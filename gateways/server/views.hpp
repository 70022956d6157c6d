// What the control port can read. They run on the matching thread, change nothing, and throw InputError
// for a bad parameter.
#pragma once

#include "gateways/http/http.hpp"
#include "gateways/session/order_entry.hpp"

namespace venuesim::http {

Response status_view(const Request& request, const OrderEntry& order_entry, Nanos now);
Response book_view(const Request& request, const OrderEntry& order_entry, Nanos now);
Response orders_view(const Request& request, const OrderEntry& order_entry, Nanos now);
Response exposure_view(const Request& request, const OrderEntry& order_entry, Nanos now);
/// For the page: a timeline of one step, with the latest events.
Response live_view(const Request& request, const OrderEntry& order_entry, Nanos now);
/// In Prometheus's text format.
Response metrics_view(const Request& request, const OrderEntry& order_entry, Nanos now);

}  // namespace venuesim::http

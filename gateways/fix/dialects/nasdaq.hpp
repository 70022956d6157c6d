// Nasdaq's FIX tags carry the letters of OUCH and RASH. This is all that FIX borrows from those protocols.
#pragma once

#include "gateways/fix/dialects/dialect.hpp"
#include "gateways/nasdaq/codes.hpp"
#include "gateways/nasdaq/cross_flag.hpp"

namespace venuesim::fix::nasdaq {

using ouch::cancel_reason;
using ouch::expiry_after;
using ouch::is_attributed;
using ouch::liquidity_flag;
using ouch::read_cross_flag;
using ouch::read_cross_type;
using ouch::read_display;
using ouch::read_peg;
using ouch::read_route;
using ouch::read_side;
using ouch::reject_code;
using ouch::RejectCode;

// The standard dialect takes Nasdaq's order tags too, since they clash with nothing in it.
std::span<const FieldSpec> order_fields();
inline constexpr std::string_view order_layout = "7928 8020 9140 9355 9391 9392 9396 20006 20107";
/// 9140, which must be read before tag 18.
void read_display_tag(OrderReader& reader, bool midpoint_is_fixed);
/// 9355, and discretion.
void read_cross_and_discretion(OrderReader& reader);

}  // namespace venuesim::fix::nasdaq

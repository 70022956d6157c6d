// Nasdaq's FIX tags carry the letters of OUCH and RASH. This is all that FIX borrows from those protocols.
#pragma once

#include "gateways/nasdaq/codes.hpp"

namespace venuesim::fix::nasdaq {

using ouch::cancel_reason;
using ouch::expiry_after;
using ouch::is_attributed;
using ouch::liquidity_flag;
using ouch::read_cross_type;
using ouch::read_display;
using ouch::read_peg;
using ouch::read_route;
using ouch::read_side;
using ouch::reject_code;
using ouch::RejectCode;

}  // namespace venuesim::fix::nasdaq

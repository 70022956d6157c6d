// The tags that only market data uses.
#pragma once

namespace venuesim::fix::md {

// clang-format off
inline constexpr int
    no_related_sym = 146, req_id = 262, subscription_type = 263, market_depth = 264, update_type = 265,
    aggregated_book = 266, no_entries = 268, entry_type = 269, entry_px = 270, entry_size = 271, entry_id = 278,
    update_action = 279, req_reject_reason = 281, open_close_flag = 286, security_req_id = 320,
    security_response_id = 322, status_req_id = 324, unsolicited = 325, trading_status = 326,
    business_reject_ref_id = 379, total_securities = 393, scope = 546, implicit_delete = 547, list_request_type = 559,
    security_request_result = 560, round_lot = 561, last_fragment = 893;
// clang-format on

}  // namespace venuesim::fix::md

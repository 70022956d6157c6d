// The tags that the code names. dictionary/ has every field that the venue knows.
#pragma once

namespace venuesim::fix {

// clang-format off
enum Tag : int {
    avg_px = 6, begin_string = 8, cl_ord_id = 11, cum_qty = 14, exec_id = 17, exec_inst = 18, exec_trans_type = 20,
    last_mkt = 30, last_px = 31, last_qty = 32, msg_seq_num = 34, msg_type = 35, order_id = 37, order_qty = 38,
    ord_status = 39, ord_type = 40, orig_cl_ord_id = 41, poss_dup = 43, price = 44, ref_seq_num = 45,
    sender_comp_id = 49, sending_time = 52, side = 54, symbol = 55, target_comp_id = 56, text = 58, time_in_force = 59,
    transact_time = 60, symbol_suffix = 65, exec_broker = 76, raw_data = 96, poss_resend = 97, stop_px = 99,
    ex_destination = 100, cxl_rej_reason = 102, ord_rej_reason = 103, client_id = 109, min_qty = 110, max_floor = 111,
    on_behalf_of = 115, quote_id = 117, expire_time = 126, expire_date = 432, bid_px = 132, offer_px = 133, bid_size = 134,
    offer_size = 135, exec_type = 150, leaves_qty = 151, peg_difference = 211, quote_status = 297,
    quote_cancel_type = 298, quote_entry_id = 299, quote_reject_reason = 300, quote_response_level = 301,
    trading_session = 336, session_status = 340, ref_tag_id = 371, ref_msg_type = 372, session_reject_reason = 373,
    contra_broker = 375, restatement_reason = 378, business_reject_reason = 380, no_contra_brokers = 382,
    discretion_inst = 388, discretion_offset = 389, cxl_rej_response_to = 434, mass_cancel_type = 530,
    mass_cancel_response = 531, password = 554, account = 1, exec_ref_id = 19, rule_80a = 47, locate_required = 114,
    effective_time = 168, no_trading_sessions = 386, clearing_firm = 439, order_capacity = 528,
    mass_cancel_reject_reason = 532, total_affected_orders = 533, status_request_id = 790, pegged_price = 839,
    // Of options
    position_effect = 77, security_type = 167, maturity_month = 200, put_or_call = 201, strike_price = 202,
    customer_or_firm = 204, maturity_day = 205, underlying_symbol = 311, cfi_code = 461, order_restrictions = 529,
    maturity_date = 541,
    // The session's
    begin_seq_no = 7, body_length = 9, check_sum = 10, end_seq_no = 16, new_seq_no = 36, secure_data = 91,
    heart_bt_int = 108, test_req_id = 112, orig_sending_time = 122, gap_fill_flag = 123, new_password = 925,
    encrypted_password = 1402, encrypted_new_password = 1404, reset_seq_num = 141, raw_data_length = 95,
    encrypt_method = 98, username = 553, next_expected_seq_num = 789, logon_status = 1409, sender_sub_id = 50, target_sub_id = 57,
    on_behalf_of_sub_id = 116, deliver_to = 128, deliver_to_sub_id = 129, sender_location = 142, target_location = 143,
    on_behalf_of_location = 144, deliver_to_location = 145,
    // The venues' own
    cboe_purge = 7700, self_trade = 7928, display_range = 8020, display = 9140, routing_inst = 9303, cross_type = 9355,
    display_peg = 9391, display_price = 9392, display_offset = 9396, nyse_offset = 9403, extended_exec_inst = 9416,
    cboe_display = 9479, nyse_trade_id = 9483, cancel_orig_on_reject = 9619, discretion_amount = 9622,
    cboe_working_price = 9690, cboe_display_price = 9691, nyse_liquidity = 9730, cboe_attributed = 9732,
    liquidity_flag = 9882, nyse_attributed = 20001, proactive_if_locked = 20002, cancel_instead = 20003,
    nyse_send_time = 20009, nyse_transact_time = 20010, nasdaq_mass_action = 22202, nasdaq_mass_result = 22203,
    ouch_reject_code = 22204, cboe_risk_reset = 7692, cboe_mass_cancel_id = 7695, cboe_cancelled_count = 7696,
    nyse_flow_indicator = 20005, nyse_ignores_sub_id = 20013, nasdaq_group = 20107, nyse_ref_trade_id = 30002,
};
// clang-format on

}  // namespace venuesim::fix

#include "gateways/cboe/boe/layouts.hpp"

#include <algorithm>
#include <span>
#include <stdexcept>

#include <fmt/core.h>

namespace venuesim::boe {
namespace {
namespace table {

using enum Item;
using enum Purpose;

constexpr auto new_order_bits = std::to_array<FieldBit>({
    {1, 0x01, clearing_firm},
    {1, 0x02, clearing_account},
    {1, 0x04, price},
    {1, 0x08, exec_inst},
    {1, 0x10, ord_type},
    {1, 0x20, time_in_force},
    {1, 0x40, min_qty},
    {1, 0x80, max_floor},
    {2, 0x01, symbol},
    {2, 0x40, capacity},
    {2, 0x80, routing_inst},
    {3, 0x01, account},
    {3, 0x02, display_indicator},
    {3, 0x04, max_remove_pct},
    {3, 0x20, prevent_match},
    {3, 0x80, expire_time},
    {4, 0x01, maturity_date},
    {4, 0x02, strike_price},
    {4, 0x04, put_or_call},
    {4, 0x08, risk_reset},
    {4, 0x10, open_close},
    {4, 0x20, cmta_number},
    {4, 0x40, target_party_id},
    {5, 0x01, session_eligibility},
    {5, 0x02, attributed_quote},
    {6, 0x01, display_range},
    {6, 0x02, stop_px},
    {6, 0x04, rout_strategy},
    {6, 0x08, route_delivery_method},
    {6, 0x10, ex_destination},
    {6, 0x20, echo_text},
    {6, 0x40, auction_id},
    {6, 0x80, routing_firm_id},
    {7, 0x02, custom_group_id},
    {8, 0x04, clearing_optional_data},
    {8, 0x08, client_id_attr},
    {8, 0x10, frequent_trader_id},
    {8, 0x20, compression},
    {8, 0x40, floor_destination},
    {8, 0x80, floor_routing_inst},
    {9, 0x01, order_origin},
    {9, 0x02, ors},
    {9, 0x04, price_type},
});
constexpr auto cancel_order_bits = std::to_array<FieldBit>({
    {1, 0x01, clearing_firm},
    {1, 0x02, mass_cancel_lockout},
    {1, 0x04, mass_cancel},
    {1, 0x08, risk_root},
    {1, 0x10, mass_cancel_id},
    {1, 0x20, routing_firm_id},
    {2, 0x01, mass_cancel_inst},
});
constexpr auto modify_order_bits = std::to_array<FieldBit>({
    {1, 0x01, clearing_firm},
    {1, 0x04, order_qty},
    {1, 0x08, price},
    {1, 0x10, ord_type},
    {1, 0x20, cancel_orig_on_reject},
    {1, 0x40, exec_inst},
    {2, 0x01, max_floor},
    {2, 0x02, stop_px},
    {2, 0x04, routing_firm_id},
    {2, 0x20, frequent_trader_id},
});
constexpr auto purge_orders_bits = std::to_array<FieldBit>({
    {1, 0x01, clearing_firm},
    {1, 0x02, mass_cancel_lockout},
    {1, 0x04, mass_cancel_inst},
    {1, 0x08, risk_root},
    {1, 0x10, mass_cancel_id},
    {1, 0x20, routing_firm_id},
});
/// A bit means the same in every reply, but each reply allows only some.
constexpr auto return_bits = std::to_array<FieldBit>({
    {1, 0x01, side},
    {1, 0x04, price},
    {1, 0x08, exec_inst},
    {1, 0x10, ord_type},
    {1, 0x20, time_in_force},
    {1, 0x40, min_qty},
    {1, 0x80, max_remove_pct},
    {2, 0x01, symbol},
    {2, 0x40, capacity},
    {2, 0x80, contra_trader},
    {3, 0x01, account},
    {3, 0x02, clearing_firm},
    {3, 0x04, clearing_account},
    {3, 0x08, display_indicator},
    {3, 0x10, max_floor},
    {3, 0x40, order_qty},
    {3, 0x80, prevent_match},
    {4, 0x01, maturity_date},
    {4, 0x02, strike_price},
    {4, 0x04, put_or_call},
    {4, 0x08, open_close},
    {4, 0x20, corrected_size},
    {5, 0x01, orig_cl_ord_id},
    {5, 0x02, leaves_qty},
    {5, 0x04, last_shares},
    {5, 0x08, last_px},
    {5, 0x10, display_price},
    {5, 0x20, working_price},
    {5, 0x40, base_liquidity_indicator},
    {5, 0x80, expire_time},
    {6, 0x01, secondary_order_id},
    {6, 0x04, contra_capacity},
    {6, 0x08, attributed_quote},
    {7, 0x01, sub_liquidity_indicator},
    {8, 0x01, fee_code},
    {8, 0x02, echo_text},
    {8, 0x04, stop_px},
    {8, 0x08, routing_inst},
    {8, 0x10, rout_strategy},
    {8, 0x20, route_delivery_method},
    {8, 0x40, ex_destination},
    {9, 0x01, marketing_fee_code},
    {9, 0x02, target_party_id},
    {9, 0x04, auction_id},
    {9, 0x20, cmta_number},
    {9, 0x40, cross_type},
    {9, 0x80, cross_prioritization},
    {10, 0x01, cross_id},
    {10, 0x02, alloc_qty},
    {10, 0x04, give_up_firm_id},
    {10, 0x08, routing_firm_id},
    {10, 0x20, cross_exclusion_indicator},
    {12, 0x80, clearing_optional_data},
    {13, 0x01, cum_qty},
    {13, 0x02, day_order_qty},
    {13, 0x04, day_cum_qty},
    {13, 0x08, avg_px},
    {13, 0x10, day_avg_px},
    {13, 0x40, drill_thru_protection},
    {13, 0x80, multileg_reporting_type},
    {14, 0x10, secondary_exec_id},
    {15, 0x02, equity_party_id},
    {15, 0x08, mass_cancel_id},
    {15, 0x80, client_id_attr},
    {16, 0x01, frequent_trader_id},
    {16, 0x02, session_eligibility},
    {16, 0x04, combo_order},
    {16, 0x08, compression},
    {16, 0x10, floor_destination},
    {16, 0x20, floor_routing_inst},
    {16, 0x40, multi_class_sprd},
    {16, 0x80, order_origin},
    {17, 0x01, price_type},
    {17, 0x02, strategy_id},
    {17, 0x08, trade_through_alert_type},
    {17, 0x10, sender_location_id},
    {17, 0x20, floor_trader_acronym},
});

std::vector<FieldBit> all_of(std::span<const FieldBit> bits) { return {bits.begin(), bits.end()}; }

std::vector<FieldBit> returning(const std::vector<unsigned>& allowed) {
    std::vector<FieldBit> bits = all_of(return_bits);
    std::erase_if(bits, [&](const FieldBit& bit) {
        return bit.byte > allowed.size() || (allowed[bit.byte - 1] & bit.mask) == 0;
    });
    return bits;
}

// clang-format off
std::vector<MessageLayout> layouts() {
    const FieldSlot spare{reserved, 1};
    const FieldSlot code{symbol, 6};
    return {
        {Kind::login_request, "LoginRequest", session, {session_sub_id, username, password}},
        {Kind::logout_request, "LogoutRequest", session},
        {Kind::client_heartbeat, "ClientHeartbeat", session},
        {Kind::login_response, "LoginResponse", session,
         {login_response_status, text, no_unspecified_unit_replay, last_received_sequence_number}, {},
         {unit_number, unit_sequence}},
        {Kind::logout, "Logout", session, {logout_reason, text, last_received_sequence_number}, {},
         {unit_number, unit_sequence}},
        {Kind::server_heartbeat, "ServerHeartbeat", session},
        {Kind::replay_complete, "ReplayComplete", session},

        {Kind::new_order, "NewOrder", request, {cl_ord_id, side, order_qty}, all_of(new_order_bits)},
        {Kind::cancel_order, "CancelOrder", request, {orig_cl_ord_id}, all_of(cancel_order_bits)},
        {Kind::modify_order, "ModifyOrder", request, {cl_ord_id, orig_cl_ord_id}, all_of(modify_order_bits)},
        {Kind::quote_update, "QuoteUpdate", request,
         {quote_update_id, clearing_firm, clearing_account, cmta_number, account, custom_group_id, capacity,
          {reserved, 15}, send_time, posting_instruction, session_eligibility}, {},
         {code, side, open_close, price, order_qty, {reserved, 12}}},
        {Kind::short_quote_update, "ShortQuoteUpdate", request,
         {quote_update_id, clearing_firm, clearing_account, custom_group_id, capacity, {reserved, 3}, send_time,
          posting_instruction, session_eligibility}, {},
         {code, side, open_close, {price, 4}, {order_qty, 2}, {reserved, 2}}},
        {Kind::purge_orders, "PurgeOrders", request, {mass_cancel}, all_of(purge_orders_bits), {custom_group_id}},
        {Kind::reset_risk, "ResetRisk", request,
         {risk_status_id, risk_reset, {reserved, 4}, clearing_firm, risk_root, custom_group_id}},

        {Kind::order_acknowledgment, "OrderAcknowledgment", sequenced_reply,
         {transaction_time, cl_ord_id, order_id, spare},
         returning({0xFD, 0x41, 0xDF, 0x2F, 0xFF, 0x0D, 0x01, 0x7E, 0x27, 0x2F, 0, 0x80, 0x40, 0, 0x82, 0xFF, 0x03})},
        {Kind::order_modified, "OrderModified", sequenced_reply, {transaction_time, cl_ord_id, order_id, spare},
         returning({0xFD, 0x01, 0xDF, 0, 0xFF, 0x0D, 0, 0x7E, 0x27, 0x2F, 0, 0, 0, 0, 0, 0xFD, 0x03})},
        {Kind::order_restated, "OrderRestated", sequenced_reply, {transaction_time, cl_ord_id, order_id, reason, spare},
         returning({0xFD, 0x41, 0xDF, 0x2F, 0xFF, 0x0D, 0, 0x7E, 0x27, 0x2F, 0, 0, 0, 0, 0x80, 0xFD, 0x03})},
        {Kind::order_cancelled, "OrderCancelled", sequenced_reply, {transaction_time, cl_ord_id, reason, spare},
         returning({0xFD, 0x41, 0xDF, 0x2F, 0xFF, 0x0D, 0, 0x7E, 0x27, 0x2F, 0, 0, 0, 0, 0x02, 0xFD, 0x03})},
        {Kind::order_execution, "OrderExecution", sequenced_reply,
         {transaction_time, cl_ord_id, exec_id, last_shares, last_px, leaves_qty, base_liquidity_indicator,
          sub_liquidity_indicator, contra_broker, spare},
         returning({0xFD, 0xC1, 0xDF, 0x2F, 0, 0x0C, 0, 0x7F, 0xE7, 0x2F, 0, 0x80, 0xDF, 0x10, 0x82, 0xFD, 0x3B})},
        {Kind::trade_cancel_or_correct, "TradeCancelOrCorrect", sequenced_reply,
         {transaction_time, cl_ord_id, order_id, exec_ref_id, side, base_liquidity_indicator, clearing_firm,
          clearing_account, last_shares, last_px, corrected_price, orig_time, spare},
         returning({0, 0x41, 0, 0x2F, 0, 0, 0x01, 0, 0x27, 0x2D})},
        {Kind::quote_acknowledgment, "QuoteUpdateAcknowledgment", sequenced_reply,
         {transaction_time, quote_update_id, reason, reserved}, {},
         {order_id, quote_result, sub_liquidity_indicator, {reserved, 6}}},
        {Kind::quote_restated, "QuoteRestated", sequenced_reply,
         {transaction_time, quote_update_id, order_id, leaves_qty, working_price, code, side, reason}},
        {Kind::quote_cancelled, "QuoteCancelled", sequenced_reply,
         {transaction_time, quote_update_id, order_id, code, side, reason}},
        {Kind::quote_execution, "QuoteExecution", sequenced_reply,
         {transaction_time, quote_update_id, order_id, exec_id, code, clearing_firm, last_shares, last_px, leaves_qty,
          contra_trader, contra_capacity, side, base_liquidity_indicator, sub_liquidity_indicator, fee_code,
          marketing_fee_code}},

        {Kind::order_rejected, "OrderRejected", unsequenced_reply, {transaction_time, cl_ord_id, reason, text, spare},
         returning({0xFD, 0x41, 0xDF, 0x2F, 0, 0x0D, 0, 0x7E, 0x27, 0x2F, 0, 0, 0, 0, 0x82, 0xFF, 0x03})},
        {Kind::modify_rejected, "UserModifyRejected", unsequenced_reply,
         {transaction_time, cl_ord_id, reason, text, spare},
         returning({0, 0, 0, 0, 0, 0, 0, 0, 0, 0x2F})},
        {Kind::cancel_rejected, "CancelRejected", unsequenced_reply, {transaction_time, cl_ord_id, reason, text, spare},
         returning({0xFD, 0x41, 0, 0x2F, 0, 0, 0, 0x06, 0x27, 0x2F, 0, 0, 0, 0, 0x08})},
        {Kind::purge_rejected, "PurgeRejected", unsequenced_reply, {transaction_time, reason, text, spare},
         returning({0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x08})},
        {Kind::quote_rejected, "QuoteUpdateRejected", unsequenced_reply,
         {transaction_time, quote_update_id, reason, reserved}},
        {Kind::mass_cancel_acknowledgment, "MassCancelAcknowledgment", unsequenced_reply,
         {transaction_time, mass_cancel_id, cancelled_order_count, spare}},
        {Kind::reset_risk_acknowledgment, "ResetRiskAcknowledgment", unsequenced_reply,
         {risk_status_id, risk_reset_result}},
    };
}
// clang-format on

}  // namespace table
}  // namespace

std::string MessageLayout::forbidden_bit(std::string_view bitfields) const {
    std::string rest(bitfields);
    for (const FieldBit& bit : bits) {
        if (bit.byte > rest.size()) break;
        rest[bit.byte - 1] = static_cast<char>(static_cast<unsigned char>(rest[bit.byte - 1]) & ~bit.mask);
    }
    const std::size_t place = rest.find_first_not_of('\0');
    if (place == std::string::npos) return {};
    const unsigned byte = static_cast<unsigned char>(rest[place]);
    return fmt::format("{} has no bit 0x{:02X} in byte {}", name, byte & -byte, place + 1);
}

const MessageLayout* find_layout(Kind kind) {
    static const std::vector<MessageLayout> layouts = table::layouts();
    const auto found = std::ranges::find(layouts, kind, &MessageLayout::kind);
    return found != layouts.end() ? &*found : nullptr;
}

const MessageLayout& layout_of(Kind kind) {
    const MessageLayout* layout = find_layout(kind);
    if (layout == nullptr) throw std::logic_error("a BOE message has no layout");
    return *layout;
}

}  // namespace venuesim::boe

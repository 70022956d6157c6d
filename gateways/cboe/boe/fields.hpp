// The fields of BOE version 2 for options, and a set of values for them.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <string_view>

#include "orders/base/price.hpp"

namespace venuesim::boe {

// First those that only have fixed places, and then those that a bitfield can ask for.
// clang-format off
#define VENUESIM_BOE_ITEMS(ITEM) \
    ITEM(session_sub_id, "SessionSubID", 4, text) \
    ITEM(username, "Username", 4, text) \
    ITEM(password, "Password", 10, secret) \
    ITEM(login_response_status, "LoginResponseStatus", 1, text) \
    ITEM(logout_reason, "LogoutReason", 1, text) \
    ITEM(no_unspecified_unit_replay, "NoUnspecifiedUnitReplay", 1, number) \
    ITEM(last_received_sequence_number, "LastReceivedSequenceNumber", 4, number) \
    ITEM(unit_number, "UnitNumber", 1, number) \
    ITEM(unit_sequence, "UnitSequence", 4, number) \
    ITEM(transaction_time, "TransactionTime", 8, number) \
    ITEM(cl_ord_id, "ClOrdID", 20, text) \
    ITEM(order_id, "OrderID", 8, number) \
    ITEM(exec_id, "ExecID", 8, number) \
    ITEM(exec_ref_id, "ExecRefID", 8, number) \
    ITEM(reason, "Reason", 1, text) \
    ITEM(text, "Text", 60, text) \
    ITEM(contra_broker, "ContraBroker", 4, text) \
    ITEM(corrected_price, "CorrectedPrice", 8, price) \
    ITEM(orig_time, "OrigTime", 8, number) \
    ITEM(quote_update_id, "QuoteUpdateID", 16, text) \
    ITEM(send_time, "SendTime", 8, number) \
    ITEM(posting_instruction, "PostingInstruction", 1, text) \
    ITEM(quote_result, "QuoteResult", 1, text) \
    ITEM(risk_status_id, "RiskStatusID", 16, text) \
    ITEM(risk_reset_result, "RiskResetResult", 1, text) \
    ITEM(cancelled_order_count, "CancelledOrderCount", 4, number) \
    ITEM(reserved, "Reserved", 17, unused) \
    ITEM(account, "Account", 16, text) \
    ITEM(alloc_qty, "AllocQty", 4, number) \
    ITEM(attributed_quote, "AttributedQuote", 1, text) \
    ITEM(auction_id, "AuctionId", 8, number) \
    ITEM(avg_px, "AvgPx", 8, price) \
    ITEM(base_liquidity_indicator, "BaseLiquidityIndicator", 1, text) \
    ITEM(cancel_orig_on_reject, "CancelOrigOnReject", 1, text) \
    ITEM(capacity, "Capacity", 1, text) \
    ITEM(clearing_account, "ClearingAccount", 4, text) \
    ITEM(clearing_firm, "ClearingFirm", 4, text) \
    ITEM(clearing_optional_data, "ClearingOptionalData", 16, text) \
    ITEM(client_id_attr, "ClientIDAttr", 4, text) \
    ITEM(cmta_number, "CMTANumber", 4, number) \
    ITEM(combo_order, "ComboOrder", 1, text) \
    ITEM(compression, "Compression", 1, text) \
    ITEM(contra_capacity, "ContraCapacity", 1, text) \
    ITEM(contra_trader, "ContraTrader", 4, text) \
    ITEM(corrected_size, "CorrectedSize", 4, number) \
    ITEM(cross_exclusion_indicator, "CrossExclusionIndicator", 1, text) \
    ITEM(cross_id, "CrossID", 20, text) \
    ITEM(cross_prioritization, "CrossPrioritization", 1, text) \
    ITEM(cross_type, "CrossType", 1, text) \
    ITEM(cum_qty, "CumQty", 4, number) \
    ITEM(custom_group_id, "CustomGroupID", 2, number) \
    ITEM(day_avg_px, "DayAvgPx", 8, price) \
    ITEM(day_cum_qty, "DayCumQty", 4, number) \
    ITEM(day_order_qty, "DayOrderQty", 4, number) \
    ITEM(display_indicator, "DisplayIndicator", 1, text) \
    ITEM(display_price, "DisplayPrice", 8, price) \
    ITEM(display_range, "DisplayRange", 4, number) \
    ITEM(drill_thru_protection, "DrillThruProtection", 8, price) \
    ITEM(echo_text, "EchoText", 64, text) \
    ITEM(equity_party_id, "EquityPartyId", 4, text) \
    ITEM(ex_destination, "ExDestination", 1, text) \
    ITEM(exec_inst, "ExecInst", 1, text) \
    ITEM(expire_time, "ExpireTime", 8, number) \
    ITEM(fee_code, "FeeCode", 2, text) \
    ITEM(floor_destination, "FloorDestination", 4, text) \
    ITEM(floor_routing_inst, "FloorRoutingInst", 1, text) \
    ITEM(floor_trader_acronym, "FloorTraderAcronym", 3, text) \
    ITEM(frequent_trader_id, "FrequentTraderID", 6, text) \
    ITEM(give_up_firm_id, "GiveUpFirmID", 4, text) \
    ITEM(last_px, "LastPx", 8, price) \
    ITEM(last_shares, "LastShares", 4, number) \
    ITEM(leaves_qty, "LeavesQty", 4, number) \
    ITEM(marketing_fee_code, "MarketingFeeCode", 2, text) \
    ITEM(mass_cancel, "MassCancel", 1, text) \
    ITEM(mass_cancel_id, "MassCancelID", 20, text) \
    ITEM(mass_cancel_inst, "MassCancelInst", 16, text) \
    ITEM(mass_cancel_lockout, "MassCancelLockout", 1, text) \
    ITEM(maturity_date, "MaturityDate", 4, number) \
    ITEM(max_floor, "MaxFloor", 4, number) \
    ITEM(max_remove_pct, "MaxRemovePct", 1, number) \
    ITEM(min_qty, "MinQty", 4, number) \
    ITEM(multi_class_sprd, "MultiClassSprd", 1, text) \
    ITEM(multileg_reporting_type, "MultilegReportingType", 1, text) \
    ITEM(open_close, "OpenClose", 1, text) \
    ITEM(ord_type, "OrdType", 1, text) \
    ITEM(order_origin, "OrderOrigin", 3, text) \
    ITEM(order_qty, "OrderQty", 4, number) \
    ITEM(orig_cl_ord_id, "OrigClOrdID", 20, text) \
    ITEM(ors, "ORS", 1, text) \
    ITEM(prevent_match, "PreventMatch", 3, text) \
    ITEM(price, "Price", 8, price) \
    ITEM(price_type, "PriceType", 1, text) \
    ITEM(put_or_call, "PutOrCall", 1, text) \
    ITEM(risk_reset, "RiskReset", 8, text) \
    ITEM(risk_root, "RiskRoot", 6, text) \
    ITEM(rout_strategy, "RoutStrategy", 6, text) \
    ITEM(route_delivery_method, "RouteDeliveryMethod", 3, text) \
    ITEM(routing_firm_id, "RoutingFirmID", 4, text) \
    ITEM(routing_inst, "RoutingInst", 4, text) \
    ITEM(secondary_exec_id, "SecondaryExecID", 8, number) \
    ITEM(secondary_order_id, "SecondaryOrderID", 8, number) \
    ITEM(sender_location_id, "SenderLocationID", 1, text) \
    ITEM(session_eligibility, "SessionEligibility", 1, text) \
    ITEM(side, "Side", 1, text) \
    ITEM(stop_px, "StopPx", 8, price) \
    ITEM(strategy_id, "StrategyID", 1, text) \
    ITEM(strike_price, "StrikePrice", 8, price) \
    ITEM(sub_liquidity_indicator, "SubLiquidityIndicator", 1, text) \
    ITEM(symbol, "Symbol", 8, text) \
    ITEM(target_party_id, "TargetPartyID", 4, text) \
    ITEM(time_in_force, "TimeInForce", 1, text) \
    ITEM(trade_through_alert_type, "TradeThroughAlertType", 1, text) \
    ITEM(working_price, "WorkingPrice", 8, price)
// clang-format on

enum class Item : std::uint8_t {
#define VENUESIM_BOE_ITEM(id, name, size, form) id,
    VENUESIM_BOE_ITEMS(VENUESIM_BOE_ITEM)
#undef VENUESIM_BOE_ITEM
};

/// Text is filled out with zeros. Numbers are little-endian, and a price is signed and has four decimals.
enum class ItemForm : std::uint8_t { text, number, price, secret, unused };

struct ItemSpec {
    std::string_view name;
    std::size_t size = 0;
    ItemForm form{};
};

inline constexpr auto item_specs = std::to_array<ItemSpec>({
#define VENUESIM_BOE_ITEM(id, name, size, form) {name, size, ItemForm::form},
    VENUESIM_BOE_ITEMS(VENUESIM_BOE_ITEM)
#undef VENUESIM_BOE_ITEM
});

constexpr const ItemSpec& about(Item item) { return item_specs[index(item)]; }

/// Of up to eight bytes.
std::uint64_t little_endian(std::string_view bytes);

/// A value for each field. One that has not been given is all zeros, which is how BOE says that it does not apply.
class ItemValues {
public:
    [[nodiscard]] bool has(Item item) const { return given_[index(item)]; }
    [[nodiscard]] bool is_blank(Item item) const;
    [[nodiscard]] std::string_view bytes(Item item) const {
        return {bytes_.data() + offsets[index(item)], about(item).size};
    }
    [[nodiscard]] std::string_view text(Item item) const;
    /// The text's letter at that place, or `otherwise` if it has none there.
    [[nodiscard]] char letter(Item item, char otherwise = 0, std::size_t place = 0) const;
    [[nodiscard]] std::int64_t number(Item item) const { return static_cast<std::int64_t>(little_endian(bytes(item))); }
    /// One that is absurdly far from zero stays so, and cannot overflow. No price, 0, is `no_price`.
    [[nodiscard]] Price price(Item item) const;

    /// What is too long is cut short.
    ItemValues& set(Item item, std::string_view text);
    ItemValues& set(Item item, char letter) { return set(item, {&letter, 1}); }
    ItemValues& set_number(Item item, std::int64_t number);
    ItemValues& set_id(Item item, std::uint64_t id) { return set_number(item, static_cast<std::int64_t>(id)); }
    ItemValues& set_price(Item item, Price price) { return set_number(item, exists(price) ? price : 0); }

private:
    static constexpr auto offsets = [] {
        std::array<std::size_t, item_specs.size() + 1> starts{};
        for (std::size_t place = 0; place < item_specs.size(); ++place)
            starts[place + 1] = starts[place] + item_specs[place].size;
        return starts;
    }();

    std::array<char, offsets.back()> bytes_{};
    std::bitset<item_specs.size()> given_;
};

}  // namespace venuesim::boe

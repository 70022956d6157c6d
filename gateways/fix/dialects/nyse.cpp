// NYSE's Pillar Gateway FIX 5.15.
#include <algorithm>
#include <array>

#include "gateways/fix/dialects/dialect.hpp"
#include "gateways/fix/mass_cancel.hpp"
#include "gateways/fix/order_reader.hpp"
#include "gateways/fix/reports.hpp"

namespace venuesim::fix {
namespace {

constexpr auto nyse_fields = std::to_array<FieldSpec>({
    {336, "TradingSessionID", FieldFormat::letter, "123456"},
    {528, "OrderCapacity", FieldFormat::letter, "APR"},
    {789, "NextExpectedMsgSeqNum", FieldFormat::integer},
    {1409, "SessionStatus", FieldFormat::integer},
    {5700, "LocateBroker", FieldFormat::name},
    {7928, "SelfTradeType", FieldFormat::letter, "0TNOCD"},
    {9202, "SpecialOrdType", FieldFormat::letter},
    {9303, "RoutingInst", FieldFormat::letter, "NRDS1238AE"},
    {9403, "OffsetPrice", FieldFormat::offset},
    {9416, "ExtendedExecInst", FieldFormat::letter},
    {9448, "IntroducingBadgeID"},
    {9451, "ParentFirmClOrdID"},
    {9453, "ParentFirmMPID"},
    {9478, "InterestType", FieldFormat::letter},
    {9483, "DealID"},
    {9730, "LiquidityIndicator"},
    {20001, "AttributedQuote", FieldFormat::letter, "0123"},
    {20002, "ProactiveIfLocked", FieldFormat::letter, "012"},
    {20003, "CancelInsteadOfReprice", FieldFormat::letter, "013"},
    {20005, "FlowIndicator", FieldFormat::letter, "01"},
    {20009, "NanosecondSendingTime"},
    {20010, "NanosecondTransactTime"},
    {20011, "RouteToBroker", FieldFormat::letter},
    {20012, "BrokerOMSID"},
    {20013, "SubIDIndicator", FieldFormat::letter, "01"},
    {30002, "RefDealID"},
});

constexpr std::string_view nyse_order_layout =
    "5700 7928 9202 9303 9403 9416 9448 9451 9453 9478 20001 20002 20003 20011 20012 20013";
constexpr auto nyse_messages = std::to_array<MessageSpec>({
    {"D", {}, nyse_order_layout},
    {"D", {}, "115* 59* 386*[336*] 528*"},
    {"G", {}, nyse_order_layout},
    {"G", {}, "115* 55* 54* 38* 40* 59* 386*[336*] 528*"},
    {"F", {}, "115* 11*"},
    {"8", {}, nyse_order_layout},
    {"8", {}, "11* 17* 39* 55* 54* 38* 18 109 110 111 114 386[336] 528 9483 9730 20005* 20009* 20010* 30002"},
    {"9", {}, "20009* 20010*"},
    {"A", {}, "789 1409"},
    {"5", {}, "789 1409"},
    {"H", {}, {}},
    {"q", {}, {}},
    {"r", {}, {}},
    {"i", {}, {}},
    {"S", {}, {}},
    {"Z", {}, {}},
    {"b", {}, {}},
});

constexpr auto nyse_offers = std::to_array<Offer>({
    {ord_type, "127P"},
    {time_in_force, "0237"},
    {exec_inst, "LMNPRfy"},
    {no_trading_sessions, "1"},
    {locate_required, "N"},
    {routing_inst, "NR"},
    {extended_exec_inst, "0A8"},
    {cancel_instead, "03"},
    {peg_difference},
    {discretion_inst},
    {discretion_offset},
    {exec_broker},
    {ex_destination},
    {9202},
    {9478},
    {20011},
});
constexpr auto nyse_reversals = std::to_array<Reversal>({
    {sender_sub_id, target_sub_id},
    {target_sub_id, sender_sub_id},
    {on_behalf_of, deliver_to},
    {on_behalf_of_sub_id, on_behalf_of_sub_id},
});
constexpr std::array nyse_mpid_tags{int{on_behalf_of}};
constexpr auto nyse_echoed =
    std::to_array<int>({account, ord_type, time_in_force, exec_inst, client_id, min_qty, max_floor, locate_required,
                        order_capacity, self_trade, routing_inst, nyse_offset, extended_exec_inst, nyse_attributed,
                        proactive_if_locked, cancel_instead, nyse_ignores_sub_id});

/// 1 is the early session, 2 the core and 3 the late one; 4 is the first two, 5 the last two and 6 all three.
void read_trading_sessions(OrderReader& reader) {
    const char sessions = reader.message.letter(trading_session, '2');
    if (reader.order.tif != TimeInForce::day || sessions == '2') return;
    const Rulebook& hours = *reader.rules;
    const Nanos start = sessions == '3' ? hours.market_close : sessions == '5' ? hours.market_open : 0;
    const Nanos end = sessions == '1' ? hours.market_open : sessions == '4' ? hours.market_close : 0;
    if (reader.now < start) throw reader.refusal(trading_session, "is taken only once that session has begun");
    if (end != 0 && reader.now >= end) throw reader.refusal(trading_session, "has ended", Reason::closed);
    if (sessions == '4' && reader.now >= hours.market_open) return;
    reader.order.tif = end != 0 ? TimeInForce::gtt : TimeInForce::ext;
    reader.with.expire = end;
}

void read_nyse_order(OrderReader& reader) {
    const Message& message = reader.message;
    NewOrder& order = reader.order;
    Attributes& with = reader.with;
    if (message[exec_inst].find('N') != std::string_view::npos) order.type = OrderType::non_displayed;
    reader.read_instructions_and_type();
    read_trading_sessions(reader);
    if (message.letter(routing_inst) == 'N') with.route = Route::none;
    if (message.letter(routing_inst) == 'R' && order.tif == TimeInForce::ioc) order.tif = TimeInForce::routable_ioc;
    if (message.has(nyse_offset)) with.offset = -reader.limit(nyse_offset);
    if (message.letter(proactive_if_locked) == '1') with.route = Route::stgy;
    if (message.letter(proactive_if_locked) == '2') with.trade_now = TradeNow::by_order;
    if (message.letter(cancel_instead) == '3') with.on_lock = OnLock::cancel;
    if (message.letter(extended_exec_inst) == 'A') reader.make_post_only();
    if (message.letter(extended_exec_inst) == '8') with.imbalance_only = true;
    if (message.letter(nyse_ignores_sub_id) != '1')
        reader.set_self_trade_group(on_behalf_of_sub_id, message[on_behalf_of_sub_id]);
}

/// A cancel with no OrigClOrdID, and one of these codes for its OrderID.
struct BulkCode {
    std::string_view code;
    bool is_for_mpid = false;  ///< Or else for the session.
    unsigned lifetimes = 0;
    EntryChange entry = EntryChange::none;
};
constexpr auto bulk_codes = std::to_array<BulkCode>({
    {"1", false, day_orders},
    {"2", false, all_orders},
    {"3", false, day_orders | opening_orders},
    {"4", true, day_orders | opening_orders},
    {"5", true, day_orders},
    {"6", true, standing_orders},
    {"7", true, opening_orders | closing_orders},
    {"8", true, day_orders},
    {"9", true, all_orders, EntryChange::block},
    {"10", true, 0, EntryChange::block},
    {"11", true, 0, EntryChange::unblock},
    {"12", true},  // Directed orders, which the venue never holds.
});

std::optional<MassCancelRequest> read_bulk_cancel(const Message& message) {
    if (message[msg_type] != "F" || message.has(orig_cl_ord_id)) return std::nullopt;
    MassCancelRequest request = filtered_by(message);
    const auto bulk = std::ranges::find(bulk_codes, message[order_id], &BulkCode::code);
    if (bulk == bulk_codes.end()) {
        request.refusal = "no 41, and 37 is no bulk code (1 to 12)";
        return request;
    }
    if (bulk->is_for_mpid) request.mpid = message[on_behalf_of];
    request.spans_sessions = bulk->is_for_mpid;
    request.lifetimes = bulk->lifetimes;
    request.entry = bulk->entry;
    request.closing_orders_stay_for = 10 * minute;
    return request;
}

/// There is no restatement: shares that self-trade prevention takes are a billable cancel, and others a modify.
char nyse_exec_type(const OrderReport& report) {
    if (report.type != 'D') return report.type;
    return report.prevented > 0 ? 'C' : '5';
}

void add_to_nyse_report(Builder& message, const OrderReport& report, const AccountSpec& reader) {
    const std::string_view sessions = report.tags[trading_session];
    if (nyse_table().dictionary.allows(trading_session, sessions)) {
        message.add(no_trading_sessions, '1').add(trading_session, sessions);
    }
    message.add(nyse_flow_indicator, '0');
    if (report.match != 0) message.add(nyse_trade_id, std::to_string(report.match));
    if (report.changed_match != 0) message.add(nyse_ref_trade_id, std::to_string(report.changed_match));
    if (report.liquidity == 0) return;
    constexpr std::array<std::string_view, 5> markets{"XNYS", "ARCX", "XASE", "XCIS", "XCHI"};
    const std::string_view home =
        std::ranges::count(markets, reader.fix_target) > 0 ? std::string_view(reader.fix_target) : markets[0];
    message.add(nyse_liquidity, report.liquidity).add(last_mkt, report.away_market.empty() ? home : report.away_market);
}

}  // namespace

const DialectTable& nyse_table() {
    static const Dictionary dictionary(nyse_fields, nyse_messages, true);
    static const DialectTable table{
        .dictionary = dictionary,
        .reversals = nyse_reversals,
        .mpid_tags = nyse_mpid_tags,
        .longest_heartbeat = 60,
        .reset_flag = DialectTable::ResetFlag::refused,
        .has_logon_settings = true,
        .offers = nyse_offers,
        .longest_id = 20,
        .repeated_ids = DialectTable::Repeats::rejected_while_open,
        .short_sale_needs_locate = true,
        .read_order = read_nyse_order,
        .read_mass_cancel = read_bulk_cancel,
        .echoed = nyse_echoed,
        .reports_repricing = false,
        .has_average_price = false,
        .has_cancel_reject_reason = false,
        .has_nanosecond_times = true,
        .renumbers_on_replace = true,
        .longest_text = 40,
        .exec_type_of = nyse_exec_type,
        .add_to_report = add_to_nyse_report,
    };
    return table;
}

}  // namespace venuesim::fix

// Cboe's FIX. Its values are those of the BOE specifications, which name the FIX tag of each field.
#include "gateways/fix/dialects/cboe.hpp"

#include <array>

#include "gateways/fix/mass_cancel.hpp"
#include "gateways/fix/order_reader.hpp"
#include "gateways/fix/reports.hpp"
#include "gateways/fix/security.hpp"

namespace venuesim::fix {
namespace {

constexpr auto cboe_mass_cancel_fields = std::to_array<FieldSpec>({
    {7692, "RiskReset", FieldFormat::name},
    {7695, "MassCancelID", FieldFormat::name},
    {7700, "MassCancelInst", FieldFormat::name},
});
constexpr auto cboe_fields = std::to_array<FieldSpec>({
    {47, "Capacity", FieldFormat::letter, "ABCFJLMNPRU"},
    {439, "ClearingFirm", FieldFormat::name},
    {5700, "LocateBroker", FieldFormat::name},
    {7696, "CancelledOrderCount", FieldFormat::integer},
    {7928, "PreventMatch", FieldFormat::name},
    {8020, "DisplayRange", FieldFormat::quantity},
    {9303, "RoutingInst", FieldFormat::name},
    {9400, "RoutStrategy", FieldFormat::name},
    {9416, "ExtExecInst", FieldFormat::letter},
    {9479, "DisplayIndicator", FieldFormat::letter},
    {9619, "CancelOrigOnReject", FieldFormat::flag},
    {9622, "DiscretionAmount", FieldFormat::price},
    {9690, "WorkingPrice", FieldFormat::price},
    {9691, "InitialDisplayPrice", FieldFormat::price},
    {9732, "AttributedQuote", FieldFormat::letter, "NYR"},
    {9882, "FeeCode"},
});

constexpr std::string_view cboe_order_layout = "439 5700 7692 7928 8020 9303 9400 9416 9479 9622 9732";
constexpr auto cboe_messages = std::to_array<MessageSpec>({
    {"D", {}, cboe_order_layout},
    {"D", {}, "60* 47*"},
    {"G", {}, cboe_order_layout},
    {"G", {}, "9619"},
    {"F", {}, cboe::mass_cancel_layout},
    {"8", {}, cboe_order_layout},
    {"8", {}, "18 47 77 110 111 126 211 382[375] 7695 7696 9690 9691 9882"},
});

constexpr auto cboe_offers = std::to_array<Offer>({
    {ord_type, "1234P"},
    {time_in_force, "01234567RETX"},
    {exec_inst, "GMPQRf"},
    {locate_required, "N"},
    {routing_inst, "BPRSXN"},
    {cboe_display, "VSMPmIRr"},
    {self_trade, "NOBSDd"},
    {extended_exec_inst, "N"},
    {discretion_inst},
    {discretion_offset},
    {ex_destination},
});
constexpr auto cboe_changeable = std::to_array<int>({price, order_qty, stop_px, max_floor, ord_type});
constexpr std::array cboe_mpid_tags{int{on_behalf_of}, int{clearing_firm}};
constexpr auto cboe_echoed =
    std::to_array<int>({account, ord_type, time_in_force, stop_px, exec_inst, rule_80a, min_qty, max_floor, expire_time,
                        peg_difference, clearing_firm, self_trade, display_range, routing_inst, cboe_display,
                        discretion_amount, cboe_attributed, position_effect});
constexpr int cboe_strategy = 9400;
constexpr Quantity cboe_most_shares = 999'999;

/// The equity markets' A, P and R say nothing of priority.
Capacity capacity_of(char letter) {
    switch (letter) {
        case 'C': return Capacity::customer;
        case 'U': return Capacity::professional;
        case 'F': return Capacity::firm;
        case 'M': return Capacity::market_maker;
        case 'B':
        case 'J':
        case 'L':
        case 'N': return Capacity::broker_dealer;
        default: return Capacity::by_role;
    }
}

void check_option_order(OrderReader& reader) {
    const char capacity = reader.message.letter(rule_80a);
    if (capacity_of(capacity) == Capacity::by_role) reader.warn(rule_80a, "is for stocks, so the firm's role decides");
    const char effect = reader.message.letter(position_effect, 'N');
    if (!is_one_of("OCN", effect)) throw reader.unsupported(position_effect);
    if (effect == 'N' && !is_one_of("MN", capacity))
        throw RequestRefusal(Reason::bad_combination,
                             "an order that is no market maker's needs OpenClose (77), O or C");
}

void read_cboe_order(OrderReader& reader) {
    const Message& message = reader.message;
    NewOrder& order = reader.order;
    Attributes& with = reader.with;
    if (message.letter(time_in_force) == '1') {
        order.tif = TimeInForce::day;
        reader.prefer_good_till_cancel();
    }
    if (order.qty > cboe_most_shares) throw reader.refusal(order_qty, "is over 999999", Reason::bad_quantity);
    if (reader.is_strict) order.capacity = capacity_of(message.letter(rule_80a));
    if (reader.is_for_series) check_option_order(reader);
    reader.read_instructions_and_type();

    if (is_one_of("Ir", message.letter(cboe_display))) order.type = OrderType::non_displayed;
    if (is_one_of("Rr", message.letter(cboe_display))) with.on_lock = OnLock::cancel;
    if (is_one_of("Mm", message.letter(cboe_display))) with.on_lock = OnLock::follow;
    if (is_one_of("SP", message.letter(cboe_display)) && with.on_lock == OnLock::follow) with.on_lock = OnLock::slide;
    if (message.has(cboe_strategy) && message[cboe_strategy] != "ROUT") throw reader.unsupported(cboe_strategy);
    switch (message.letter(routing_inst)) {
        case 'B': with.route = Route::none; break;
        case 'P': reader.make_post_only(); break;
        case 'R': with.route = Route::scan; break;
        case 'S':
        case 'X': with.route = Route::stgy; break;
        case 'N': with.trade_now = TradeNow::by_order; break;
        default: break;
    }
    if (message.has(discretion_amount)) with.discretion_offset = reader.limit(discretion_amount);
    if (with.discretion_offset != 0 && (order.tif == TimeInForce::ioc || message.letter(routing_inst) == 'P')) {
        throw reader.refusal(discretion_amount, "cannot go with IOC or post-only", Reason::bad_combination);
    }
}

void answer_cboe_mass_cancel(Builder& reply, const Message& message, const MassCancelRequest& request,
                             std::size_t cancelled) {
    if (request.reply_type != "8") return answer_order_mass_cancel(reply, message, request, cancelled);
    reply.add(exec_type, 'M').add(cl_ord_id, message[cl_ord_id]).add(cboe_mass_cancel_id, message[cboe_mass_cancel_id]);
    reply.add(cboe_cancelled_count, std::to_string(cancelled));
}

std::optional<MassCancelRequest> read_either_mass_cancel(const Message& message) {
    return message[msg_type] == "q" ? read_order_mass_cancel(message) : cboe::read_mass_cancel(message);
}

void add_to_cboe_report(Builder& message, const OrderReport& report, const AccountSpec&) {
    if (report.liquidity != 0) message.add(liquidity_flag, report.liquidity);
    if (!report.away_market.empty()) message.add(no_contra_brokers, '1').add(contra_broker, report.away_market);
    message.add_price(cboe_working_price, report.working_price).add_price(cboe_display_price, report.shown_price);
}

}  // namespace

std::span<const FieldSpec> cboe::mass_cancel_fields() { return cboe_mass_cancel_fields; }

// The characters of 7700 say in turn: A any MPID or F this one; M a report for each order, S one acknowledgement or B
// both; L to lock out or N not to; B all orders, S single-leg ones or C complex ones; P to keep GTC orders or C not to.
std::optional<MassCancelRequest> cboe::read_mass_cancel(const Message& message) {
    const std::string_view given = message[cboe_purge];
    if (message[msg_type] != "F" || given.empty()) return std::nullopt;
    constexpr std::array<std::string_view, 5> choices{"AF", "MSB", "NL", "BSC", "CP"};
    std::string choice = "AMNBC";
    MassCancelRequest request = filtered_by(message);
    for (std::size_t place = 0; place < given.size(); ++place) {
        if (place >= choices.size() || !is_one_of(choices[place], given[place])) {
            request.refusal = "MassCancelInst (7700) takes A or F; M, S or B; N or L; B, S or C; and C or P";
            return request;
        }
        choice[place] = given[place];
    }
    if (choice[0] == 'F') request.mpid = message[on_behalf_of];
    if (choice[1] != 'M') request.reply_type = "8";
    request.is_answered_last = true;
    request.reports_each = choice[1] != 'S';
    if (choice[2] == 'L') request.entry = EntryChange::lock_out;
    request.cancels = choice[3] != 'C';
    if (choice[4] == 'P') request.lifetimes &= ~standing_orders;

    if (choice[0] == 'F' && request.mpid.empty()) request.refusal = "a mass cancel with F needs OnBehalfOfCompID (115)";
    if (choice[0] == 'A' && choice[2] == 'L') request.refusal = "a lockout (L) needs the filter F";
    if (choice[1] != 'M' && !message.has(cboe_mass_cancel_id))
        request.refusal = "an acknowledgement needs MassCancelID (7695)";
    if (!request.refusal.empty()) request.reply_type = {};
    return request;
}

const DialectTable& cboe_table() {
    static const Dictionary dictionary(
        joined<FieldSpec>(joined<FieldSpec>(cboe_fields, cboe_mass_cancel_fields), series_fields()),
        joined<MessageSpec>(cboe_messages, series_messages()), false);
    static const DialectTable table{
        .dictionary = dictionary,
        .reversals = standard_reversals(),
        .mpid_tags = cboe_mpid_tags,
        .reads_series = true,
        .offers = cboe_offers,
        .changeable = cboe_changeable,
        .read_order = read_cboe_order,
        .read_mass_cancel = read_either_mass_cancel,
        .answer_mass_cancel = answer_cboe_mass_cancel,
        .echoed = cboe_echoed,
        .add_to_report = add_to_cboe_report,
    };
    return table;
}

}  // namespace venuesim::fix

// Nasdaq's INET FIX, and FLITE, which has the same tags and fewer order types.
#include "gateways/fix/dialects/nasdaq.hpp"

#include <array>
#include <utility>

#include "gateways/fix/mass_cancel.hpp"
#include "gateways/fix/order_reader.hpp"
#include "gateways/fix/reports.hpp"
#include "orders/rulebook/feature_set.hpp"

namespace venuesim::fix {
namespace {

constexpr auto nasdaq_order_fields = std::to_array<FieldSpec>({
    {7928, "SelfTradeType", FieldFormat::name},
    {8020, "DisplayRange", FieldFormat::quantity},
    {9140, "Display", FieldFormat::letter},
    {9355, "CrossTradeFlag", FieldFormat::letter},
    {9391, "DisplayPeg", FieldFormat::letter},
    {9392, "DisplayPrice", FieldFormat::price},
    {9396, "DisplayPegDifference", FieldFormat::offset},
    {20006, "CustomerType", FieldFormat::letter},
    {20107, "GroupID", FieldFormat::name},
});
constexpr auto nasdaq_other_fields = std::to_array<FieldSpec>({
    {340, "TradSesStatus", FieldFormat::integer},
    {9882, "LiquidityFlag", FieldFormat::letter},
    {22202, "MassAction", FieldFormat::letter, "123"},
    {22203, "MassActionResult", FieldFormat::letter},
    {22204, "RejectCode", FieldFormat::integer},
});

constexpr auto flite_messages = std::to_array<MessageSpec>({
    {"D", {}, nasdaq::order_layout},
    {"G", {}, nasdaq::order_layout},
    {"8", {}, "37* 17* 39* 55* 54* 38* 32* 31* 151* 14* 6* 76* 109 18 47 110 111 114 126 211 382[375] 9882 22204"},
    {"8", {}, nasdaq::order_layout},
    {"9", {}, "22204"},
    {"PQ", "PurgeRequest", "11* 22202* 1 109 55 65 54 20107 60"},
    {"PR", "PurgeResponse", "11* 22202* 22203* 1 109 55 65 54 20107 58"},
    {"h", "TradingSessionStatus", "340*"},
    {"i", {}, {}},
    {"S", {}, {}},
    {"Z", {}, {}},
    {"b", {}, {}},
});
/// After those.
constexpr auto inet_messages = std::to_array<MessageSpec>({
    {"D", {}, "21*"},
    {"PQ", {}, "1* 109*"},
    {"H", {}, {}},
    {"h", {}, {}},
});

constexpr auto inet_offers = std::to_array<Offer>({
    {21, "1"},
    {ord_type, "12P"},
    {time_in_force, "01234567A"},
    {exec_inst, "MNPQRfyBb"},
    {locate_required, "N"},
    {discretion_inst},
    {discretion_offset},
    {ex_destination},
    {expire_date},
});
constexpr auto inet_changeable =
    std::to_array<int>({price, order_qty, ord_type, exec_inst, max_floor, display_peg, display_price});
constexpr std::array nasdaq_mpid_tags{int{client_id}, int{on_behalf_of}};
constexpr auto nasdaq_echoed =
    std::to_array<int>({account, ord_type, time_in_force, stop_px, client_id, exec_inst, rule_80a, min_qty, max_floor,
                        locate_required, expire_time, peg_difference, display_range, display, cross_type, display_peg,
                        display_price, display_offset, nasdaq_group});

void read_nasdaq_order(OrderReader& reader, bool is_flite) {
    const Message& message = reader.message;
    if (message.letter(time_in_force) == '1') reader.prefer_good_till_cancel();
    nasdaq::read_display_tag(reader, is_flite);
    reader.read_instructions_and_type();
    if (message.letter(ord_type) == '7') throw reader.unsupported(ord_type);
    if (reader.with.peg == Peg::last_sale) throw reader.unsupported(exec_inst);
    if (nasdaq::read_route(message[exec_broker], reader.with)) throw reader.unsupported(exec_broker);
    if (message.has(ex_destination)) reader.pass_over(ex_destination, "does not route; tag 76 does");
    nasdaq::read_cross_and_discretion(reader);
}

void read_inet_order(OrderReader& reader) { read_nasdaq_order(reader, false); }

void read_flite_order(OrderReader& reader) {
    reader.order.via = Protocol::flite;
    read_nasdaq_order(reader, true);
}

std::optional<MassCancelRequest> read_purge(const Message& message) {
    if (message[msg_type] != "PQ") return read_order_mass_cancel(message);
    const char action = message.letter(nasdaq_mass_action);
    MassCancelRequest request = filtered_by(message);
    request.reply_type = "PR";
    request.mpid = message[client_id];
    request.spans_sessions = !request.mpid.empty();
    request.group = message[nasdaq_group];
    request.cancels = action == '1';
    request.entry = action == '2' ? EntryChange::block : action == '3' ? EntryChange::unblock : EntryChange::none;
    return request;
}

void answer_purge(Builder& reply, const Message& message, const MassCancelRequest& request, std::size_t cancelled) {
    if (request.reply_type != "PR") return answer_order_mass_cancel(reply, message, request, cancelled);
    for (const int tag :
         {cl_ord_id, account, client_id, symbol, symbol_suffix, side, nasdaq_group, nasdaq_mass_action}) {
        reply.add(tag, message[tag]);
    }
    reply.add(nasdaq_mass_result, request.refusal.empty() ? message[nasdaq_mass_action] : "0")
        .add(text, request.refusal);
}

void add_to_nasdaq_report(Builder& message, const OrderReport& report, const AccountSpec& reader) {
    message.add(exec_broker, report.tags.has(exec_broker) ? report.tags[exec_broker] : "INET");
    if (report.last_qty == 0 && !is_fix42(reader)) message.add(last_qty, '0').add(last_px, '0');
    if (report.liquidity != 0) message.add(liquidity_flag, report.liquidity);
    if (!report.away_market.empty()) message.add(no_contra_brokers, '1').add(contra_broker, report.away_market);
}

DialectTable nasdaq_family(const Dictionary& dictionary) {
    return {
        .dictionary = dictionary,
        .reversals = standard_reversals(),
        .mpid_tags = nasdaq_mpid_tags,
        .repeated_ids = DialectTable::Repeats::ignored,
        .read_mass_cancel = read_purge,
        .answer_mass_cancel = answer_purge,
        .echoed = nasdaq_echoed,
        .reports_repricing = false,
        .has_reason_letters = true,
        .no_order = "Unknown",
        .add_to_report = add_to_nasdaq_report,
    };
}

/// 9355 names a cross, and TimeInForce says how long what the cross leaves lives on.
void read_cross(OrderReader& reader) {
    NewOrder& order = reader.order;
    const char letter = reader.message.letter(cross_type, 'N');
    const bool is_exact = reader.is_strict && reader.venue != nullptr;
    if (is_exact && is_for_auction(order.tif) && is_one_of("OHC", letter) &&
        (letter == 'C') != (order.tif == TimeInForce::close))
        throw reader.refusal(cross_type, "names another cross than the order's other tags", Reason::bad_combination);
    const bool ends_with_cross =
        !is_exact || is_for_auction(order.tif) || (reader.dialect.is_lenient && !reader.message.has(time_in_force));
    if (ends_with_cross ? nasdaq::read_cross_type(letter, order)
                        : nasdaq::read_cross_flag(letter, *reader.venue, order))
        throw reader.unsupported(cross_type);
}

std::vector<FieldSpec> nasdaq_fields() { return joined<FieldSpec>(nasdaq_order_fields, nasdaq_other_fields); }

}  // namespace

std::span<const FieldSpec> nasdaq::order_fields() { return nasdaq_order_fields; }

void nasdaq::read_display_tag(OrderReader& reader, bool midpoint_is_fixed) {
    const Message& message = reader.message;
    const bool is_fixed = midpoint_is_fixed || message[exec_inst].find('N') != std::string_view::npos;
    if (message.has(display) &&
        read_display(message.letter(display), is_fixed ? Peg::fixed_midpoint : Peg::midpoint, reader.order)) {
        throw reader.unsupported(display);
    }
}

void nasdaq::read_cross_and_discretion(OrderReader& reader) {
    const Message& message = reader.message;
    NewOrder& order = reader.order;
    Attributes& with = reader.with;
    if (message.letter(20006, 'N') != 'N') reader.warn(20006, "has no effect, since there is no retail programme");
    read_cross(reader);
    if (!message.has(display_price) && !message.has(display_peg)) {
        if (reader.offset(display_offset) != 0) reader.pass_over(display_offset, "needs 9391 or 9392");
        return;
    }
    // With discretion, the ordinary tags give the hidden far end and these give the order's own price.
    with.discretion = std::exchange(order.price, reader.limit(display_price));
    with.discretion_peg = std::exchange(with.peg, Peg::none);
    with.discretion_offset = std::exchange(with.offset, reader.offset(display_offset));
    if (read_peg(message.letter(display_peg, 'N'), "N", with.peg, order.type)) throw reader.unsupported(display_peg);
}

const DialectTable& nasdaq_table() {
    static const Dictionary dictionary(nasdaq_fields(), joined<MessageSpec>(flite_messages, inet_messages), false);
    static const DialectTable table = [] {
        DialectTable inet = nasdaq_family(dictionary);
        inet.reset_flag = DialectTable::ResetFlag::ignored;
        inet.offers = inet_offers;
        inet.short_sale_needs_locate = true;
        inet.changeable = inet_changeable;
        inet.has_reject_codes = true;
        inet.read_order = read_inet_order;
        return inet;
    }();
    return table;
}

const DialectTable& flite_table() {
    static const Dictionary dictionary(nasdaq_fields(), flite_messages, false);
    static const DialectTable table = [] {
        DialectTable flite = nasdaq_family(dictionary);
        flite.is_lenient = true;
        flite.ignores_expire_time = true;
        flite.cancel_needs_id = false;
        flite.read_order = read_flite_order;
        return flite;
    }();
    return table;
}

}  // namespace venuesim::fix

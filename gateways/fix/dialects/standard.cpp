// Sends only what the stock dictionaries allow, and takes whatever has a plain meaning.
#include <array>

#include "gateways/fix/dialects/cboe.hpp"
#include "gateways/fix/dialects/nasdaq.hpp"
#include "gateways/fix/mass_cancel.hpp"
#include "gateways/fix/order_reader.hpp"
#include "gateways/fix/reports.hpp"
#include "gateways/fix/security.hpp"
#include "orders/rulebook/feature_set.hpp"

namespace venuesim::fix {
namespace {

constexpr auto standard_messages = std::to_array<MessageSpec>({
    {"D", {}, nasdaq::order_layout},
    {"G", {}, nasdaq::order_layout},
    {"F", {}, cboe::mass_cancel_layout},
    {"8", {}, "37* 17* 39* 55* 54* 151* 14* 6*"},
});
constexpr std::array standard_mpid_tags{int{client_id}, int{on_behalf_of}};
constexpr std::array standard_echoed{int{account}, int{stop_px}};

/// FIX 4.2 says it in CustomerOrFirm, and 4.4 in OrderCapacity and OrderRestrictions.
Capacity standard_capacity(const Message& message, Capacity unless_given) {
    if (is_one_of(message[order_restrictions], '5')) return Capacity::market_maker;
    if (message.has(customer_or_firm)) return message[customer_or_firm] == "0" ? Capacity::customer : Capacity::firm;
    if (!message.has(order_capacity)) return unless_given;
    if (message[order_capacity] == "W") return Capacity::broker_dealer;
    return is_one_of("AI", message.letter(order_capacity)) ? Capacity::customer : Capacity::firm;
}

void read_standard_order(OrderReader& reader) {
    const Message& message = reader.message;
    Attributes& with = reader.with;
    if (reader.order.tif == TimeInForce::ext && message.letter(time_in_force) == '1') reader.prefer_good_till_cancel();
    if (reader.is_for_series) reader.order.capacity = standard_capacity(message, reader.order.capacity);
    nasdaq::read_display_tag(reader, false);
    reader.read_instructions_and_type();
    for (const int tag : {exec_broker, ex_destination}) {
        // Both tags have other uses here, so only the name of a strategy counts.
        if (Attributes routed = with; !nasdaq::read_route(message[tag], routed)) {
            with = routed;
        } else {
            reader.pass_over(tag, "names no routing strategy");
        }
    }
    if (message.has(max_floor) && with.show == 0 && reader.order.type == OrderType::limit) {
        reader.order.type = OrderType::non_displayed;
    }
    nasdaq::read_cross_and_discretion(reader);
}

std::optional<MassCancelRequest> read_standard_mass_cancel(const Message& message) {
    std::optional<MassCancelRequest> request = cboe::read_mass_cancel(message);
    if (!request) return read_order_mass_cancel(message);
    request->reply_type = {};  // No stock dictionary has Cboe's acknowledgement.
    request->reports_each = true;
    return request;
}

void add_to_standard_report(Builder& message, const OrderReport& report, const AccountSpec& reader) {
    const auto echo = [&](int tag, std::string_view stock_values) {
        if (stock_values.find(report.tags.letter(tag)) != std::string_view::npos) message.add(tag, report.tags[tag]);
    };
    echo(ord_type, "1234P");
    echo(position_effect, "OC");
    echo(time_in_force, is_fix42(reader) ? "0123456" : "01234567");
    message.add(last_mkt, report.away_market);
    if (!is_fix42(reader))
        message.add_price(pegged_price, report.working_price).add(status_request_id, report.request_id);
}

}  // namespace

const DialectTable& standard_table() {
    static const Dictionary dictionary(
        joined<FieldSpec>(joined(nasdaq::order_fields(), cboe::mass_cancel_fields()), series_fields()),
        joined<MessageSpec>(standard_messages, series_messages()), false);
    static const DialectTable table{
        .dictionary = dictionary,
        .reversals = standard_reversals(),
        .mpid_tags = standard_mpid_tags,
        .is_lenient = true,
        .reads_series = true,
        .read_order = read_standard_order,
        .read_mass_cancel = read_standard_mass_cancel,
        .answer_mass_cancel = answer_order_mass_cancel,
        .echoed = standard_echoed,
        .expired = 'C',
        .add_to_report = add_to_standard_report,
    };
    return table;
}

}  // namespace venuesim::fix

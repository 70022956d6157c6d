#include "gateways/nasdaq/describe.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/core.h>

#include "marketdata/wire/fields.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"

namespace venuesim::ouch {
namespace {

/// A field is "name" for one letter, or else "name:" with a form and a size in bytes. The forms are text (a), a binary
/// number (n), price (p), index value (i) or time (t), and a price in digits (d). "options" is an OUCH 5.0 appendage.
struct Layout {
    char type;
    std::string_view name;
    std::string fields;
};
using Layouts = std::vector<Layout>;

/// Puts the fields that all the messages start with in front of each one's own.
Layouts after(std::string_view head, Layouts layouts) {
    for (Layout& layout : layouts) layout.fields.insert(0, std::string(head) + ' ');
    return layouts;
}

Layouts ouch5_requests() {
    return {{'O', "Enter", "user_ref:n4 side qty:n4 symbol:a8 price:p8 tif display capacity iso cross id:a14 options"},
            {'U', "Replace", "orig_user_ref:n4 user_ref:n4 qty:n4 price:p8 tif display iso id:a14 options"},
            {'X', "Cancel", "user_ref:n4 qty:n4 options"},
            {'M', "Modify", "user_ref:n4 side qty:n4 options"},
            {'C', "MassCancel", "user_ref:n4 firm:a4 symbol:a8 options"},
            {'D', "Disable", "user_ref:n4 firm:a4 options"},
            {'E', "Enable", "user_ref:n4 firm:a4 options"},
            {'Q', "AccountQuery", "options"}};
}

Layouts ouch5_replies() {
    const std::string order =
        "user_ref:n4 side qty:n4 symbol:a8 price:p8 tif display reference:n8 capacity iso cross state id:a14 options";
    return after("time:t8",
                 {{'S', "SystemEvent", "code"},
                  {'A', "Accepted", order},
                  {'U', "Replaced", "orig_user_ref:n4 " + order},
                  {'C', "Canceled", "user_ref:n4 qty:n4 reason options"},
                  {'D', "AiqCanceled", "user_ref:n4 qty:n4 reason prevented:n4 price:p8 liquidity strategy options"},
                  {'E', "Executed", "user_ref:n4 qty:n4 price:p8 liquidity match:n8 options"},
                  {'B', "BrokenTrade", "user_ref:n4 match:n8 reason id:a14 options"},
                  {'J', "Rejected", "user_ref:n4 reason:n2 id:a14 options"},
                  {'P', "CancelPending", "user_ref:n4 options"},
                  {'I', "CancelReject", "user_ref:n4 options"},
                  {'T', "PriorityUpdate", "user_ref:n4 price:p8 display reference:n8 options"},
                  {'M', "Modified", "user_ref:n4 side qty:n4 options"},
                  {'R', "Restated", "user_ref:n4 reason options"},
                  {'X', "MassCancelResponse", "user_ref:n4 firm:a4 symbol:a8 options"},
                  {'G', "Disabled", "user_ref:n4 firm:a4 options"},
                  {'K', "Enabled", "user_ref:n4 firm:a4 options"},
                  {'Q', "AccountQueryResponse", "next_user_ref:n4 options"}});
}

Layouts ouch42_requests() {
    return after(
        "token:a14",
        {{'O', "Enter", "side qty:n4 symbol:a8 price:p4 tif:n4 firm:a4 display capacity iso min:n4 cross customer"},
         {'U', "Replace", "replacement:a14 qty:n4 price:p4 tif:n4 display iso min:n4"},
         {'X', "Cancel", "qty:n4"},
         {'M', "Modify", "side qty:n4"},
         {'N', "TradeNow", ""}});
}

Layouts ouch42_replies() {
    const std::string order =
        "token:a14 side qty:n4 symbol:a8 price:p4 tif:n4 firm:a4 display reference:n8 capacity iso min:n4 cross state";
    return after("time:t8", {{'S', "SystemEvent", "code"},
                             {'A', "Accepted", order + " bbo_weight"},
                             {'U', "Replaced", order + " previous:a14 bbo_weight"},
                             {'C', "Canceled", "token:a14 qty:n4 reason"},
                             {'D', "AiqCanceled", "token:a14 qty:n4 reason prevented:n4 price:p4 liquidity"},
                             {'E', "Executed", "token:a14 qty:n4 price:p4 liquidity match:n8"},
                             {'B', "BrokenTrade", "token:a14 match:n8 reason"},
                             {'F', "TradeCorrection", "token:a14 qty:n4 price:p4 liquidity match:n8 reason"},
                             {'J', "Rejected", "token:a14 reason"},
                             {'P', "CancelPending", "token:a14"},
                             {'I', "CancelReject", "token:a14"},
                             {'T', "PriorityUpdate", "token:a14 price:p4 display reference:n8"},
                             {'M', "Modified", "token:a14 side qty:n4"},
                             {'N', "TradeNow", "token:a14"}});
}

/// A reply has the order's reference number in the middle.
std::string rash_order(std::string_view reference) {
    return fmt::format(
        "token:a14 side qty:a6 symbol:a8 price:d10 tif:a5 firm:a4 display {} min:a6 max_floor:a6 peg peg_sign "
        "peg_offset:d10 discretion:d10 discretion_peg discretion_sign discretion_offset:d10 capacity random_reserve:a6 "
        "route:a4 customer:a32",
        reference);
}

Layouts rash_requests() {
    return {{'O', "Enter", rash_order("") + " customer_type trade_now"},
            {'Q', "EnterWithCross", rash_order("") + " iso cross customer_type trade_now"},
            {'X', "Cancel", "token:a14 qty:a6"}};
}

Layouts rash_replies() {
    return after("milliseconds:a8", {{'S', "SystemEvent", "code"},
                                     {'A', "Accepted", rash_order("reference:a9")},
                                     {'R', "AcceptedWithCross", rash_order("reference:a9") + " iso cross"},
                                     {'C', "Canceled", "token:a14 qty:a6 reason"},
                                     {'J', "Rejected", "token:a14 reason"},
                                     {'E', "Executed", "token:a14 qty:a6 price:d10 liquidity match:a9"},
                                     {'B', "BrokenTrade", "token:a14 match:a9 reason"},
                                     {'F', "TradeCorrection", "token:a14 qty:a6 price:d10 liquidity match:a9 reason"}});
}

Layouts itch_messages() {
    return after(
        "locate:n2 tracking:n2 time:t6",
        {{'S', "SystemEvent", "code"},
         {'R', "StockDirectory",
          "symbol:a8 category status lot:n4 lots_only class sub_type:a2 authenticity threshold ipo tier etp "
          "leverage:n4 inverse"},
         {'H', "TradingAction", "symbol:a8 state reserved reason:a4"},
         {'h', "OperationalHalt", "symbol:a8 market action"},
         {'V', "BreakerLevels", "level1:i8 level2:i8 level3:i8"},
         {'W', "BreakerStatus", "level"},
         {'Y', "RegSho", "symbol:a8 action"},
         {'A', "AddOrder", "reference:n8 side qty:n4 symbol:a8 price:p4"},
         {'F', "AddOrder", "reference:n8 side qty:n4 symbol:a8 price:p4 firm:a4"},
         {'E', "Executed", "reference:n8 qty:n4 match:n8"},
         {'C', "ExecutedWithPrice", "reference:n8 qty:n4 match:n8 printable price:p4"},
         {'X', "Cancel", "reference:n8 qty:n4"},
         {'D', "Delete", "reference:n8"},
         {'U', "Replace", "reference:n8 new_reference:n8 qty:n4 price:p4"},
         {'P', "Trade", "reference:n8 side qty:n4 symbol:a8 price:p4 match:n8"},
         {'B', "BrokenTrade", "match:n8"},
         {'Q', "CrossTrade", "qty:n8 symbol:a8 price:p4 match:n8 cross"},
         {'I', "Imbalance", "paired:n8 unmatched:n8 direction symbol:a8 far:p4 near:p4 reference:p4 cross variation"},
         {'J', "AuctionCollar", "symbol:a8 reference:p4 upper:p4 lower:p4 extension:n4"}});
}

const Layouts& layouts_of(Wire wire, bool is_from_client) {
    // In the order of Wire.
    static const std::vector<Layouts> requests{{}, ouch5_requests(), ouch42_requests(), rash_requests()};
    static const std::vector<Layouts> replies{itch_messages(), ouch5_replies(), ouch42_replies(), rash_replies()};
    return (is_from_client ? requests : replies).at(static_cast<std::size_t>(wire));
}

std::string_view take_bytes(std::string_view& bytes, std::size_t count) {
    const std::string_view taken = bytes.substr(0, count);
    bytes.remove_prefix(taken.size());
    return taken;
}

std::string in_hexadecimal(std::string_view bytes) {
    std::string text = "0x";
    for (const char byte : bytes) text += fmt::format("{:02x}", static_cast<unsigned char>(byte));
    return text;
}

std::string field_text(char form, std::string_view bytes) {
    std::uint64_t number = 0;
    for (const char byte : bytes) number = number << 8U | static_cast<unsigned char>(byte);
    if (form == 'd' && std::from_chars(bytes.data(), bytes.data() + bytes.size(), number).ec != std::errc{}) form = 'a';
    if (form == 'a') return std::string(wire::without_padding(bytes));
    if (form == 'i') return fmt::format("{}.{:08}", number / 100'000'000, number % 100'000'000);
    if (form == 'p' || form == 'd') return fmt::format("{}.{:04}", number / 10'000, number % 10'000);
    return form == 't' && number < 24 * hour ? format_time(static_cast<Nanos>(number)) : std::to_string(number);
}

std::string options_text(std::string_view& bytes) {
    std::string text;
    take_bytes(bytes, sizeof(wire::U16));
    while (bytes.size() >= 2 && bytes.front() != 0) {
        const auto size = static_cast<unsigned char>(take_bytes(bytes, 1).front());
        const std::string_view option = take_bytes(bytes, size);
        const std::string_view value = option.substr(1);
        const bool is_text = std::ranges::all_of(value, [](char letter) { return letter >= ' ' && letter <= '~'; });
        text += fmt::format(" option{}={}", static_cast<unsigned char>(option.front()),
                            field_text(is_text ? 'a' : 'n', value));
    }
    return text;
}

}  // namespace

std::string_view request_name(Wire wire, std::string_view message) {
    const Layouts& layouts = layouts_of(wire, true);
    const auto layout = std::ranges::find(layouts, message.empty() ? '\0' : message.front(), &Layout::type);
    return layout != layouts.end() ? layout->name : "";
}

std::string describe(Wire wire, bool is_from_client, std::string_view message) {
    const std::size_t type_at = wire == Wire::rash && !is_from_client ? 8 : 0;
    const Layouts& layouts = layouts_of(wire, is_from_client);
    const auto layout = std::ranges::find(layouts, message.size() > type_at ? message[type_at] : '\0', &Layout::type);
    if (layout == layouts.end()) return in_hexadecimal(message);

    const std::string without_type = std::string(message).erase(type_at, 1);
    std::string_view bytes = without_type;
    std::string text(layout->name);
    for (const std::string_view field : split(layout->fields, ' ')) {
        if (field == "options") {
            text += options_text(bytes);
            continue;
        }
        const std::string_view name = field.substr(0, field.find(':'));
        const std::string_view form = name == field ? "a1" : field.substr(name.size() + 1);
        const std::string_view value = take_bytes(bytes, static_cast<std::size_t>(parse_quantity(form.substr(1))));
        if (const std::string shown = field_text(form.front(), value); !value.empty() && !shown.empty()) {
            text += fmt::format(" {}={}", name, shown);
        }
    }
    return bytes.empty() ? text : text + ' ' + in_hexadecimal(bytes);
}

}  // namespace venuesim::ouch

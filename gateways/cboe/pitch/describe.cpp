#include "gateways/cboe/pitch/describe.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "gateways/cboe/pitch/messages.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"

namespace venuesim::pitch {
namespace {

/// A field is "name:" with a form and a size in bytes. The forms are text (a), a number (n), a price (p), and bytes
/// that are not shown (x).
struct MessageLayout {
    Type type;
    std::string_view name;
    std::string_view fields;
};

constexpr auto message_layouts = std::to_array<MessageLayout>({
    {Type::login, "Login", "session:a4 user:a4"},
    {Type::login_response, "LoginResponse", "status:a1"},
    {Type::gap_request, "GapRequest", "unit:n1 sequence:n4 count:n2"},
    {Type::gap_response, "GapResponse", "unit:n1 sequence:n4 count:n2 status:a1"},
    {Type::spin_available, "SpinImageAvailable", "sequence:n4"},
    {Type::spin_request, "SpinRequest", "sequence:n4"},
    {Type::spin_response, "SpinResponse", "sequence:n4 orders:n4 status:a1"},
    {Type::spin_finished, "SpinFinished", "sequence:n4"},
    {Type::time_reference, "TimeReference", "midnight:n4 seconds:n4 offset:n4 date:n4"},
    {Type::time, "Time", "seconds:n4 epoch:n4"},
    {Type::unit_clear, "UnitClear", "offset:n4"},
    {Type::end_of_session, "EndOfSession", "offset:n4"},
    {Type::symbol_mapping, "SymbolMapping", "symbol:a6 osi:a21 condition:a1 underlying:a8"},
    {Type::trading_status, "TradingStatus", "offset:n4 symbol:a6 :x2 status:a1"},
    {Type::add_long, "AddOrderLong", "offset:n4 id:n8 side:a1 qty:n4 symbol:a6 price:p8 flags:n1"},
    {Type::add_short, "AddOrderShort", "offset:n4 id:n8 side:a1 qty:n2 symbol:a6 price:p2 flags:n1"},
    {Type::executed, "OrderExecuted", "offset:n4 id:n8 qty:n4 execution:n8 condition:a1"},
    {Type::executed_at_price, "OrderExecutedAtPrice",
     "offset:n4 id:n8 qty:n4 remaining:n4 execution:n8 price:p8 condition:a1"},
    {Type::reduce_long, "ReduceSizeLong", "offset:n4 id:n8 qty:n4"},
    {Type::reduce_short, "ReduceSizeShort", "offset:n4 id:n8 qty:n2"},
    {Type::modify_long, "ModifyOrderLong", "offset:n4 id:n8 qty:n4 price:p8 flags:n1"},
    {Type::modify_short, "ModifyOrderShort", "offset:n4 id:n8 qty:n2 price:p2 flags:n1"},
    {Type::delete_order, "DeleteOrder", "offset:n4 id:n8"},
    {Type::trade_long, "TradeLong", "offset:n4 id:n8 side:a1 qty:n4 symbol:a6 price:p8 execution:n8 condition:a1"},
    {Type::trade_short, "TradeShort", "offset:n4 id:n8 side:a1 qty:n2 symbol:a6 price:p2 execution:n8 condition:a1"},
    {Type::trade_break, "TradeBreak", "offset:n4 execution:n8"},
    {Type::auction_update, "AuctionUpdate",
     "offset:n4 symbol:a8 auction:a1 reference:p8 buy:n4 sell:n4 indicative:p8 auction_only:p8 condition:a1 bid:p8 "
     "offer:p8"},
    {Type::auction_summary, "AuctionSummary", "offset:n4 symbol:a8 auction:a1 price:p8 qty:n4"},
});

std::string field_in_words(char form, std::string_view bytes) {
    if (form == 'a') {
        const std::string_view text = wire::without_padding(bytes);
        return text.find(' ') == std::string_view::npos ? std::string(text) : fmt::format("'{}'", text);
    }
    const std::uint64_t number = wire::read<U64>(bytes).value();
    if (form == 'n') return std::to_string(number);
    const auto price = static_cast<Price>(std::min<std::uint64_t>(number, 1ULL << 52U));
    return format_price(bytes.size() == sizeof(ShortForm::PriceField) ? price * ShortForm::price_unit : price);
}

}  // namespace

std::string describe(bool /*is_from_client*/, std::string_view message) {
    const auto layout = std::ranges::find(message_layouts, type_of(message), &MessageLayout::type);
    if (layout == message_layouts.end())
        return fmt::format("type 0x{:02X}, {} bytes", index(type_of(message)), message.size());
    std::string words(layout->name);
    message.remove_prefix(sizeof(MessageHeader));
    for (const std::string_view field : split(layout->fields, ' ')) {
        const std::size_t colon = field.find(':');
        const auto size = static_cast<std::size_t>(parse_quantity(field.substr(colon + 2)));
        if (message.size() < size) break;  // Messages have grown over the versions.
        if (const char form = field[colon + 1]; form != 'x')
            words += fmt::format(" {}={}", field.substr(0, colon), field_in_words(form, message.substr(0, size)));
        message.remove_prefix(size);
    }
    return words;
}

}  // namespace venuesim::pitch

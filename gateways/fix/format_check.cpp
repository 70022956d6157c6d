#include <algorithm>
#include <array>

#include "gateways/fix/orders.hpp"

namespace venuesim::fix {
namespace {

constexpr std::size_t longest_id = 64;
constexpr std::array amounts{order_qty,     price,          stop_px,           min_qty,
                             max_floor,     bid_px,         offer_px,          bid_size,
                             offer_size,    peg_difference, discretion_offset, display_range,
                             display_price, display_offset, nyse_offset,       discretion_amount};
constexpr std::array letters{ord_type, side, time_in_force, display, cross_type, discretion_inst};
constexpr std::array names{cl_ord_id, orig_cl_ord_id, quote_id,    quote_entry_id, symbol,    symbol_suffix,
                           account,   exec_inst,      exec_broker, ex_destination, client_id, on_behalf_of};

bool is_amount(std::string_view text) {
    if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
    return text.find_first_not_of("0123456789.") == std::string_view::npos && std::ranges::count(text, '.') <= 1 &&
           text.find_first_of("0123456789") != std::string_view::npos && text.size() <= 32;
}

/// Only what the venue cannot do without: the dialects differ on the rest.
std::vector<int> required_tags(const Message& message, Dialect dialect) {
    const std::string_view type = message[msg_type];
    if (type == "D") return {cl_ord_id, symbol, side, order_qty, ord_type};
    if (type == "G") return {cl_ord_id, orig_cl_ord_id};
    if (type == "F" && !message.has(order_id) && !message.has(cboe_purge)) {
        return dialect == Dialect::flite ? std::vector<int>{orig_cl_ord_id}
                                         : std::vector<int>{cl_ord_id, orig_cl_ord_id};
    }
    if (type == "H" && !message.has(order_id)) return {cl_ord_id};
    if (type == "q") return {cl_ord_id, mass_cancel_type};
    if (type == "PQ") return {cl_ord_id, nasdaq_mass_action};
    if (type == "i" || type == "S") return {quote_id, symbol};
    if (type == "Z") return {quote_id, quote_cancel_type};
    return {};
}

}  // namespace

std::optional<FormatFault> check_format(const Message& message, Dialect dialect) {
    for (const int tag : required_tags(message, dialect)) {
        if (!message.has(tag)) return FormatFault{tag, 1, "Required tag missing"};
    }
    for (const auto& [tag, value] : message.fields()) {
        const auto among = [&, field = tag](const auto& tags) { return std::ranges::count(tags, field) > 0; };
        if ((among(amounts) && !is_amount(value)) || (among(letters) && value.size() != 1) ||
            (tag == expire_time && !parse_timestamp(value))) {
            return FormatFault{tag, 6, "Incorrect data format for value"};
        }
        const auto is_printable = [](char letter) { return letter >= ' ' && letter <= '~'; };
        const bool bad_name = among(names) && (value.size() > longest_id || !std::ranges::all_of(value, is_printable));
        if (bad_name || (tag == side && value.find_first_of("123456789") != 0)) {
            return FormatFault{tag, 5, "Value is incorrect (out of range) for this tag"};
        }
    }
    return std::nullopt;
}

}  // namespace venuesim::fix

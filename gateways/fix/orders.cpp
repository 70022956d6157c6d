#include "gateways/fix/orders.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "gateways/fix/dialects/nasdaq.hpp"
#include "gateways/fix/order_reader.hpp"
#include "gateways/fix/security.hpp"

namespace venuesim::fix {
namespace {

// clang-format off
constexpr auto describing_tags = [] {
    auto tags = std::to_array<int>({
        account, exec_inst, order_qty, ord_type, price, rule_80a, side, symbol, time_in_force, symbol_suffix, exec_broker,
        stop_px, ex_destination, client_id, min_qty, max_floor, locate_required, expire_time, expire_date, peg_difference,
        trading_session, discretion_inst, discretion_offset, clearing_firm, order_capacity, self_trade, display_range,
        display, routing_inst, cross_type, display_peg, display_price, display_offset, 9400, nyse_offset,
        extended_exec_inst, cboe_display, discretion_amount, cboe_attributed, nyse_attributed, proactive_if_locked,
        cancel_instead, 20006, nyse_ignores_sub_id, nasdaq_group,
        cfi_code, security_type, maturity_month, maturity_day, maturity_date, put_or_call, strike_price, position_effect,
        customer_or_firm, order_restrictions,
        sender_sub_id, target_sub_id, sender_location, target_location, on_behalf_of, on_behalf_of_sub_id,
        on_behalf_of_location, deliver_to, deliver_to_sub_id, deliver_to_location});
    std::ranges::sort(tags);
    return tags;
}();

/// What no dialect carries out, but for the value that is FIX's default or the venue's own way.
constexpr auto standard_offers = std::to_array<Offer>({
    {63, "0"}, {152}, {210}, {835, "0"}, {836, "0"}, {837, "0"}, {838}, {840, "2"}, {841, "0"}, {842, "0"},
    {843, "0"}, {844}, {846, "2"}, {847}, {849},
});
// clang-format on

constexpr int currency = 15;
constexpr int settlement_date = 64;
constexpr std::size_t longest_kept_value = 64;

bool is_offered(const Offer& offer, std::string_view value) {
    if (offer.values.empty()) return value.find_first_not_of("0.") == std::string_view::npos;
    if (offer.tag != exec_inst) return is_one_of(offer.values, value.front());
    return std::ranges::all_of(value, [&](char letter) { return letter == ' ' || is_one_of(offer.values, letter); });
}

/// Does the replace do away with a tag that it leaves out?
bool is_outdated_by(const Message& message, int tag) {
    const char type = message.letter(ord_type);
    if (tag == price) return is_one_of("135", type);
    if (tag == stop_px) return type != 0 && type != '3' && type != '4';
    if (tag != expire_time && tag != expire_date) return false;
    return message.has(expire_time) || message.has(expire_date) || !is_one_of("6T", message.letter(time_in_force, '6'));
}

}  // namespace

std::string symbol_of(const Message& message) {
    return message.has(symbol_suffix) ? fmt::format("{}.{}", message[symbol], message[symbol_suffix])
                                      : std::string(message[symbol]);
}

std::string_view named_mpid(const Message& message, const DialectTable& dialect) {
    for (const int tag : dialect.mpid_tags) {
        if (message.has(tag)) return message[tag];
    }
    return {};
}

bool is_attributed(const Message& message) {
    return nasdaq::is_attributed(message.letter(display)) || is_one_of("13", message.letter(nyse_attributed)) ||
           message.letter(cboe_attributed) == 'Y';
}

std::string order_tags(const Message& message) {
    Builder tags;
    tags.bytes.reserve(64);
    for (const auto& [tag, value] : message.fields()) {
        // Of a tag that a group repeats, the first counts.
        if (std::ranges::binary_search(describing_tags, tag) && message[tag].data() == value.data()) {
            tags.add(tag, value.substr(0, longest_kept_value));
        }
    }
    if (message.has(expire_time)) tags.add(sending_time, message[sending_time].substr(0, longest_kept_value));
    return std::move(tags.bytes);
}

std::string replaced_tags(const Message& message, const Message& earlier, const DialectTable& dialect,
                          std::string& warning) {
    Builder tags;
    bool has_new_expiry = false;
    // A series has several spellings, of which the order keeps its first.
    const bool is_series = looks_like_series(earlier[symbol]) || SecurityName::in(earlier).has_series_terms();
    for (const int tag : describing_tags) {
        if (std::ranges::count(series_tags, tag) > 0 || (is_series && (tag == symbol || tag == symbol_suffix))) {
            tags.add(tag, earlier[tag]);
            continue;
        }
        std::string_view value = message.has(tag) || is_outdated_by(message, tag) ? message[tag] : earlier[tag];
        // A new side or symbol is let through, to be refused.
        const auto can_change = [&] {
            return dialect.changeable.empty() || std::ranges::count(dialect.changeable, tag) > 0 || tag == side ||
                   tag == symbol || tag == symbol_suffix || tag == locate_required ||
                   (tag != on_behalf_of && dialect.dictionary.is_of_header(tag));
        };
        if (value != earlier[tag] && !can_change()) {
            const bool only_states_default = !earlier.has(tag) && value == "0";
            if (warning.empty() && message.has(tag) && !only_states_default) {
                warning = about_tag(message, dialect, tag, "is ignored, since a replace cannot change it");
            }
            value = earlier[tag];
        }
        has_new_expiry = has_new_expiry || (tag == expire_time && value != earlier[tag]);
        tags.add(tag, value.substr(0, longest_kept_value));
    }
    // ExpireTime counts from the SendingTime of the message that gave it.
    return tags.add(sending_time, (has_new_expiry ? message : earlier)[sending_time].substr(0, longest_kept_value))
        .bytes;
}

std::string check_instructions(const Message& message, const DialectTable& dialect) {
    const auto refusal = [&](int tag, std::string_view what) {
        return RequestRefusal(Reason::unsupported, about_tag(message, dialect, tag, what),
                              tag == locate_required ? 'Y' : '\0');
    };
    for (const auto offers : {dialect.offers, std::span<const Offer>(standard_offers)}) {
        for (const Offer& offer : offers) {
            const std::string_view value = message[offer.tag];
            if (!value.empty() && !is_offered(offer, value)) throw refusal(offer.tag, "is not supported");
        }
    }
    if (message[cl_ord_id].size() > dialect.longest_id) {
        throw InputError(fmt::format("ClOrdID is over {} long", dialect.longest_id));
    }
    if (message.has(currency) && message[currency] != "USD") throw refusal(currency, "is not USD");
    if (message.has(effective_time) &&
        parse_timestamp(message[effective_time]) > parse_timestamp(message[sending_time])) {
        throw refusal(effective_time, "is in the future, and an order starts at once");
    }

    if (message.has(settlement_date))
        return about_tag(message, dialect, settlement_date, "is ignored: settlement is regular");
    if (!dialect.is_lenient) return {};
    if (message[locate_required] == "Y")
        return about_tag(message, dialect, locate_required, "is ignored: a venue locates no shares");
    if (message.has(trading_session))
        return about_tag(message, dialect, trading_session, "is ignored: TimeInForce gives the hours");
    return {};
}

}  // namespace venuesim::fix

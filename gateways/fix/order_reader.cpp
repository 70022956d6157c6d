#include "gateways/fix/order_reader.hpp"

#include <array>

#include <fmt/core.h>

#include "gateways/fix/dialects/nasdaq.hpp"
#include "orders/base/units.hpp"
#include "orders/rulebook/feature_set.hpp"
#include "orders/state/self_scope.hpp"

namespace venuesim::fix {

std::string about_tag(const Message& message, const DialectTable& dialect, int tag, std::string_view what) {
    return fmt::format("{} {} {}", dialect.dictionary.name_of(tag), message[tag].substr(0, 64), what);
}

RequestRefusal OrderReader::refusal(int tag, std::string_view what, Reason reason) const {
    return {reason, about_tag(message, dialect, tag, what)};
}

void OrderReader::warn(int tag, std::string_view what) {
    if (warning.empty()) warning = about_tag(message, dialect, tag, what);
}

void OrderReader::pass_over(int tag, std::string_view what) {
    if (is_strict && !dialect.is_lenient) throw refusal(tag, what, Reason::bad_combination);
    warn(tag, fmt::format("{}, and is ignored", what));
}

Quantity OrderReader::size(int tag) const {
    try {
        return message.has(tag) ? parse_quantity(message[tag]) : 0;
    } catch (const InputError&) {
        throw refusal(tag, "is not a whole number, or is too large", Reason::bad_quantity);
    }
}

Price OrderReader::limit(int tag) const {
    try {
        return message.has(tag) ? parse_price(message[tag]) : no_price;
    } catch (const InputError&) {
        throw refusal(tag, "has more than four decimals, or is too large", Reason::bad_price);
    }
}

Price OrderReader::offset(int tag) const { return message.has(tag) ? aggression(order.side, limit(tag)) : 0; }

void OrderReader::read() {
    order.via = Protocol::fix;
    read_side();
    order.qty = size(order_qty);
    with.min = size(min_qty);
    with.show = size(max_floor);
    with.show_range = size(display_range);
    with.offset = offset(peg_difference);
    read_time_in_force();
    read_expiry();
    read_self_trade();
    read_self_trade_scope();
    read_discretion();
    dialect.read_order(*this);
}

void OrderReader::read_side() {
    const std::size_t position = std::string_view("1256").find(message.letter(side));
    if (position == std::string_view::npos) throw unsupported(side);
    nasdaq::read_side("BSTE"[position], order);
    if (is_strict && dialect.short_sale_needs_locate && order.marking != Marking::none &&
        message[locate_required] != "N") {
        throw RequestRefusal(Reason::not_permitted, "a short sale needs 114=N", 'Y');
    }
}

void OrderReader::read_time_in_force() {
    using enum TimeInForce;
    switch (message.letter(time_in_force, '0')) {
        case '0':
        case 'R': order.tif = day; break;
        case '2': order.tif = open; break;
        case '3': order.tif = ioc; break;
        case '4': order.tif = fok; break;
        case '1':
        case '5':
        case 'A':
        case 'E':
        case 'X': order.tif = ext; break;
        case '6':
        case 'T': order.tif = gtt; break;
        case '7': order.tif = close; break;
        default: throw unsupported(time_in_force);
    }
}

void OrderReader::prefer_good_till_cancel() {
    if (rules != nullptr && rules->offers(Feature::good_till_cancel)) order.tif = TimeInForce::gtc;
}

void OrderReader::read_expiry() {
    if (order.tif != TimeInForce::gtt) {
        for (const int tag : {expire_time, expire_date}) {
            if (message.has(tag)) pass_over(tag, "needs 59=6");
        }
    } else if (message.has(expire_date)) {
        order.tif = TimeInForce::gtd;
        with.expire_date = parse_date(message[expire_date]);
        if (message.has(expire_time)) pass_over(expire_time, "cannot go with ExpireDate (432)");
    } else if (dialect.ignores_expire_time) {
        order.tif = TimeInForce::ext;
        if (message.has(expire_time)) pass_over(expire_time, "is not in this dialect");
    } else if (message.has(expire_time)) {
        // The venue's clock need not be the real one, so what counts is how long the client gives the order.
        const Nanos lifetime =
            parse_timestamp(message[expire_time]).value_or(0) - parse_timestamp(message[sending_time]).value_or(0);
        if (lifetime <= 0 && is_strict) throw refusal(expire_time, "is not after SendingTime; both are in UTC");
        if (now + lifetime >= 24 * hour) {
            if (is_strict && !dialect.is_lenient) throw refusal(expire_time, "is after today");
            warn(expire_time, "is after today, and the order ends today");
        }
        with.expire = nasdaq::expiry_after(now, lifetime);
    } else if (with.expire == 0) {
        throw refusal(time_in_force, "needs ExpireTime (126) or ExpireDate (432)");
    }
}

void OrderReader::read_instructions_and_type() {
    bool is_post_only = false;
    for (const char letter : message[exec_inst]) {
        if (letter == 'f' || letter == 'y') {
            with.iso = true;
        } else if (letter == 'B' || letter == 'b') {
            with.trade_now = letter == 'B' ? TradeNow::by_order : TradeNow::no;
        } else if (letter == 'G') {
            with.all_or_none = true;
        } else if (letter == 'L') {
            with.peg = Peg::last_sale;
        } else if (letter == '6') {
            is_post_only = true;
        } else if (nasdaq::read_peg(letter == 'm' ? 'M' : letter, " N15", with.peg,
                                    order.type)) {  // 1, 5: held or not.
            throw unsupported(exec_inst);
        }
    }

    const char type = message.letter(ord_type);
    const bool is_pegged = with.peg != Peg::none || order.type == OrderType::market_maker_peg;
    const bool has_limit = is_one_of("247B", type);
    const bool has_stop = type == '3' || type == '4';
    if (!is_one_of("123457BP", type)) throw unsupported(ord_type);
    if (has_limit && !message.has(price)) throw InputError("a limit order needs a price (44)");
    if (type == 'P' && !is_pegged) throw InputError("a pegged order needs its peg in tag 18");
    if (has_stop && !message.has(stop_px)) throw InputError("a stop order needs a stop price (99)");
    // Some clients fill every field that they do not use with a zero.
    const auto is_given = [&](int tag) { return message[tag].find_first_not_of("0.") != std::string_view::npos; };
    if (!has_limit && type != 'P' && is_given(price)) pass_over(price, "is on a market order");
    if (!has_stop && is_given(stop_px)) pass_over(stop_px, "needs 40=3 or 4");

    order.price = has_limit || type == 'P' ? limit(price) : no_price;
    if (is_pegged && order.price == 0) order.price = no_price;
    if (has_stop) with.stop = limit(stop_px);
    if (type == '5' || type == 'B') order.tif = TimeInForce::close;
    if (type == '7') order.type = OrderType::inside_limit;
    if (is_post_only) make_post_only();
}

void OrderReader::make_post_only() {
    const bool is_own_type = is_midpoint(with.peg) && (rules == nullptr || !rules->midpoint_alo);
    order.type = is_own_type ? OrderType::midpoint_post_only : OrderType::post_only;
}

void OrderReader::read_self_trade() {
    const char given = message.letter(self_trade, '0');
    switch (given != '0' ? given : default_self_trade) {
        case '0': break;
        case 'T': with.stp = SelfTrade::allow; break;
        case 'N': with.stp = SelfTrade::cancel_newest; break;
        case 'O': with.stp = SelfTrade::cancel_oldest; break;
        case 'S': with.stp = SelfTrade::cancel_smallest; break;
        case 'B':
        case 'C': with.stp = SelfTrade::cancel_both; break;
        case 'D':
        case 'd': with.stp = SelfTrade::decrement; break;
        default: throw unsupported(self_trade);
    }
}

void OrderReader::read_self_trade_scope() {
    const std::string_view value = message[self_trade];
    if (value.size() < 2 || !is_strict) return;
    if (value.size() > 3 || !is_one_of("FMX", value[1])) throw unsupported(self_trade);
    with.self.whole_firm = value[1] != 'M';
    set_self_trade_group(self_trade, value.substr(2));
}

void OrderReader::set_self_trade_group(int tag, std::string_view group) {
    if (with.stp == SelfTrade::allow || group.empty() || !is_strict) return;
    if (!is_short_name(group)) throw refusal(tag, "is no group of up to four characters");
    with.self.group = short_name(group);
}

void OrderReader::read_discretion() {
    constexpr std::array pegs{Peg::none, Peg::market, Peg::primary, Peg::midpoint};
    const std::size_t related_to = std::string_view("0124").find(message.letter(discretion_inst, '0'));
    if (related_to == std::string_view::npos) throw unsupported(discretion_inst);
    with.discretion_peg = pegs[related_to];
    with.discretion_offset = offset(discretion_offset);
}

}  // namespace venuesim::fix

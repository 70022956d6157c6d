#include "gateways/fix/orders.hpp"

#include <array>
#include <utility>

#include <fmt/core.h>

#include "gateways/fix/dialects/nasdaq.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "orders/rulebook/feature_set.hpp"

namespace venuesim::fix {
namespace {

constexpr std::array describing_tags{account,
                                     exec_inst,
                                     order_qty,
                                     ord_type,
                                     price,
                                     side,
                                     symbol,
                                     time_in_force,
                                     symbol_suffix,
                                     exec_broker,
                                     stop_px,
                                     ex_destination,
                                     client_id,
                                     min_qty,
                                     max_floor,
                                     on_behalf_of,
                                     expire_time,
                                     expire_date,
                                     peg_difference,
                                     trading_session,
                                     discretion_inst,
                                     discretion_offset,
                                     self_trade,
                                     display_range,
                                     display,
                                     routing_inst,
                                     cross_type,
                                     display_peg,
                                     display_price,
                                     display_offset,
                                     nyse_offset,
                                     extended_exec_inst,
                                     cboe_display,
                                     discretion_amount,
                                     cboe_attributed,
                                     nyse_attributed,
                                     proactive_if_locked,
                                     cancel_instead};

class OrderReader {
public:
    OrderReader(const Message& message, Dialect dialect, Nanos now, const Rulebook* rules, NewOrder& order)
        : message_(message),
          dialect_(dialect),
          now_(now),
          has_midpoint_alo_(rules != nullptr && rules->midpoint_alo),
          has_gtc_(rules != nullptr && rules->offers(Feature::good_till_cancel)),
          order_(order),
          with_(*order.attributes) {}

    void read() {
        order_.via = dialect_ == Dialect::flite ? Protocol::flite : Protocol::fix;
        read_side();
        order_.qty = size(order_qty);
        with_.min = size(min_qty);
        with_.show = size(max_floor);
        with_.show_range = size(display_range);
        with_.offset = offset(peg_difference);
        read_time_in_force();
        if (dialect_ != Dialect::nyse && dialect_ != Dialect::cboe) read_nasdaq_display();
        read_instructions();
        read_order_type();
        read_self_trade();
        read_discretion();
        if (dialect_ == Dialect::nyse) {
            read_nyse_tags();
        } else if (dialect_ == Dialect::cboe) {
            read_cboe_tags();
        } else {
            read_nasdaq_tags();
        }
    }

private:
    [[nodiscard]] InputError unsupported(int tag) const {
        return InputError(fmt::format("{}={} is not supported", tag, message_[tag]));
    }

    /// A size that is not a whole number reads as one that the venue will reject.
    [[nodiscard]] Quantity size(int tag) const {
        try {
            return message_.has(tag) ? parse_quantity(message_[tag]) : 0;
        } catch (const InputError&) {
            return -1;
        }
    }
    [[nodiscard]] Price limit(int tag) const { return message_.has(tag) ? read_price(message_[tag]) : no_price; }
    /// It is added to the price, on either side.
    [[nodiscard]] Price offset(int tag) const {
        return message_.has(tag) ? aggression(order_.side, parse_price(message_[tag])) : 0;
    }

    void read_side() {
        const std::size_t position = std::string_view("1256").find(message_.letter(side));
        if (position == std::string_view::npos) throw unsupported(side);
        nasdaq::read_side("BSTE"[position], order_);
    }

    void read_time_in_force() {
        using enum TimeInForce;
        switch (message_.letter(time_in_force, '0')) {
            case '0':
            case 'R': order_.tif = day; break;
            case '1': order_.tif = has_gtc_ ? gtc : dialect_ == Dialect::cboe ? day : ext; break;
            case '2': order_.tif = open; break;
            case '3': order_.tif = ioc; break;
            case '4': order_.tif = fok; break;
            case '5':
            case 'A':
            case 'E':
            case 'X': order_.tif = ext; break;
            case '6':
            case 'T': order_.tif = dialect_ == Dialect::flite ? ext : gtt; break;
            case '7': order_.tif = close; break;
            default: throw unsupported(time_in_force);
        }
        if (message_.letter(time_in_force) == '6' && message_.has(expire_date)) {
            order_.tif = gtd;
            with_.expire_date = parse_date(message_[expire_date]);
        }
        if (order_.tif != gtt || !message_.has(expire_time)) return;
        // The venue's clock need not be the real one, so what counts is how long the client gives the order.
        const Nanos lifetime =
            parse_timestamp(message_[expire_time]).value_or(0) - parse_timestamp(message_[sending_time]).value_or(0);
        with_.expire = nasdaq::expiry_after(now_, lifetime);
    }

    void read_nasdaq_display() {
        const bool is_fixed = dialect_ == Dialect::flite || message_[exec_inst].find('N') != std::string_view::npos;
        if (message_.has(display) &&
            nasdaq::read_display(message_.letter(display), is_fixed ? Peg::fixed_midpoint : Peg::midpoint, order_)) {
            throw unsupported(display);
        }
    }

    void read_instructions() {
        for (const char letter : message_[exec_inst]) {
            if (letter == 'f' || letter == 'y') {
                with_.iso = true;
            } else if (letter == 'B' || letter == 'b') {
                with_.trade_now = letter == 'B' ? TradeNow::by_order : TradeNow::no;
            } else if (letter == 'N' && dialect_ == Dialect::nyse) {
                order_.type = OrderType::non_displayed;
            } else if (letter == 'L' && (dialect_ == Dialect::nyse || dialect_ == Dialect::standard)) {
                with_.peg = Peg::last_sale;
            } else if (letter == '6') {
                post_only_ = true;
            } else if (nasdaq::read_peg(letter == 'm' ? 'M' : letter, " N15", with_.peg,
                                        order_.type)) {  // 1 and 5: held or not.
                throw unsupported(exec_inst);
            }
        }
    }

    void read_order_type() {
        const char type = message_.letter(ord_type);
        const bool is_pegged = with_.peg != Peg::none || order_.type == OrderType::market_maker_peg;
        const bool has_limit = type == '2' || type == '4' || type == '7' || type == 'B';
        const bool knows_inside_limit = dialect_ == Dialect::nyse || dialect_ == Dialect::standard;
        if (std::string_view("12345BP").find(type) == std::string_view::npos && (type != '7' || !knows_inside_limit)) {
            throw unsupported(ord_type);
        }
        if (has_limit && !message_.has(price)) throw InputError("a limit order needs a price (44)");
        if (type == '1' && dialect_ == Dialect::cboe && message_.has(price)) {
            throw InputError("a market order may not have a price (44)");
        }
        if (type == 'P' && !is_pegged) throw InputError("a pegged order needs its peg in tag 18");
        if ((type == '3' || type == '4') && !message_.has(stop_px)) {
            throw InputError("a stop order needs a stop price (99)");
        }

        order_.price = has_limit || type == 'P' ? limit(price) : no_price;
        if (is_pegged && order_.price == 0) order_.price = no_price;
        if (type == '3' || type == '4') with_.stop = limit(stop_px);
        if (type == '5' || type == 'B') order_.tif = TimeInForce::close;
        if (type == '7') order_.type = OrderType::inside_limit;
        if (post_only_) make_post_only();
    }

    void make_post_only() {
        const bool is_own_type = is_midpoint(with_.peg) && !has_midpoint_alo_;
        order_.type = is_own_type ? OrderType::midpoint_post_only : OrderType::post_only;
    }

    void read_self_trade() {
        switch (message_.letter(self_trade, '0')) {
            case '0': break;
            case 'T': with_.stp = SelfTrade::allow; break;
            case 'N': with_.stp = SelfTrade::cancel_newest; break;
            case 'O': with_.stp = SelfTrade::cancel_oldest; break;
            case 'B':
            case 'C': with_.stp = SelfTrade::cancel_both; break;
            case 'D':
            case 'd': with_.stp = SelfTrade::decrement; break;
            default: throw unsupported(self_trade);
        }
    }

    void read_discretion() {
        constexpr std::array pegs{Peg::none, Peg::market, Peg::primary, Peg::midpoint};
        const std::size_t related_to = std::string_view("0124").find(message_.letter(discretion_inst, '0'));
        if (related_to == std::string_view::npos) throw unsupported(discretion_inst);
        with_.discretion_peg = pegs[related_to];
        with_.discretion_offset = offset(discretion_offset);
    }

    /// The standard dialect takes these too, since they clash with nothing in it.
    void read_nasdaq_tags() {
        if (nasdaq::read_cross_type(message_.letter(cross_type, 'N'), order_)) throw unsupported(cross_type);
        if (dialect_ == Dialect::standard) {
            // Here both tags have other uses, so only the name of a strategy counts.
            for (const int tag : {exec_broker, ex_destination}) {
                if (Attributes routed = with_; !nasdaq::read_route(message_[tag], routed)) with_ = routed;
            }
            if (message_.has(max_floor) && with_.show == 0 && order_.type == OrderType::limit) {
                order_.type = OrderType::non_displayed;
            }
        } else if (nasdaq::read_route(message_[exec_broker], with_)) {
            throw unsupported(exec_broker);
        }
        if (!message_.has(display_price) && !message_.has(display_peg)) return;

        // With discretion, the ordinary tags give the hidden far end and these give the order's own price.
        with_.discretion = std::exchange(order_.price, limit(display_price));
        with_.discretion_peg = std::exchange(with_.peg, Peg::none);
        with_.discretion_offset = std::exchange(with_.offset, offset(display_offset));
        if (nasdaq::read_peg(message_.letter(display_peg, 'N'), "N", with_.peg, order_.type)) {
            throw unsupported(display_peg);
        }
    }

    void read_nyse_tags() {
        const char routing = message_.letter(routing_inst, ' ');
        if (std::string_view(" NR8").find(routing) == std::string_view::npos) throw unsupported(routing_inst);
        if (routing == 'N') with_.route = Route::none;
        if (routing == 'R' && order_.tif == TimeInForce::ioc) order_.tif = TimeInForce::routable_ioc;
        if (order_.tif == TimeInForce::day && message_.letter(trading_session, '2') != '2') {
            order_.tif = TimeInForce::ext;
        }
        if (message_.has(nyse_offset)) with_.offset = -parse_price(message_[nyse_offset]);
        if (message_.letter(proactive_if_locked) == '1') with_.route = Route::stgy;
        if (message_.letter(proactive_if_locked) == '2') with_.trade_now = TradeNow::by_order;
        if (message_.letter(cancel_instead) == '3') with_.on_lock = OnLock::cancel;
        switch (message_.letter(extended_exec_inst, '0')) {
            case '0': break;
            case 'A': make_post_only(); break;
            case '8': with_.imbalance_only = true; break;
            default: throw unsupported(extended_exec_inst);
        }
    }

    void read_cboe_tags() {
        if (message_.letter(cboe_display) == 'I') order_.type = OrderType::non_displayed;
        if (message_.letter(cboe_display) == 'R') with_.on_lock = OnLock::cancel;
        if (message_.has(discretion_amount)) with_.discretion_offset = parse_price(message_[discretion_amount]);
        switch (message_.letter(routing_inst, ' ')) {
            case ' ': break;
            case 'B': with_.route = Route::none; break;
            case 'P': make_post_only(); break;
            case 'R': with_.route = Route::scan; break;
            case 'S':
            case 'X': with_.route = Route::stgy; break;
            case 'N': with_.trade_now = TradeNow::by_order; break;
            default: throw unsupported(routing_inst);
        }
    }

    const Message& message_;
    Dialect dialect_;
    Nanos now_;
    bool has_midpoint_alo_;
    bool has_gtc_;
    NewOrder& order_;
    Attributes& with_;
    bool post_only_ = false;
};

}  // namespace

Price read_price(std::string_view text) {
    try {
        return parse_price(text);
    } catch (const InputError&) {
        return -1;
    }
}

std::string symbol_of(const Message& message) {
    return message.has(symbol_suffix) ? fmt::format("{}.{}", message[symbol], message[symbol_suffix])
                                      : std::string(message[symbol]);
}

void read_order(const Message& message, Dialect dialect, Nanos now, NewOrder& order, const Rulebook* rules) {
    OrderReader(message, dialect, now, rules, order).read();
}

bool is_attributed(const Message& message) {
    return nasdaq::is_attributed(message.letter(display)) || message.letter(nyse_attributed) == '1' ||
           message.letter(cboe_attributed) == 'Y';
}

std::string order_tags(const Message& message, const Message& earlier) {
    Builder tags;
    const bool drops_price = message.letter(ord_type) == '1' || message.letter(ord_type) == '3';
    for (const int tag : describing_tags) {
        tags.add(tag, (message.has(tag) || (tag == price && drops_price) ? message[tag] : earlier[tag]).substr(0, 64));
    }
    return tags.add(sending_time, message[sending_time]).bytes;
}

}  // namespace venuesim::fix

#include "gateways/nasdaq/ouch/ouch5_options.hpp"

#include <algorithm>
#include <array>

#include "gateways/nasdaq/cross_flag.hpp"
#include "orders/rulebook/feature_set.hpp"
#include "orders/state/self_scope.hpp"

namespace venuesim::ouch5 {
namespace {

using ouch::RejectCode;

/// The size of each tag's value; 0 for a tag that is not defined.
constexpr std::array<std::uint8_t, 31> value_sizes{0, 8, 4, 4, 1, 4, 1, 4, 0, 8, 1, 4, 1, 4, 4, 4,
                                                   1, 1, 1, 0, 0, 0, 4, 8, 2, 1, 4, 1, 1, 1, 2};

constexpr std::size_t longest_value = std::ranges::max(value_sizes);

/// An element is a length, a tag and a value. These read the first of some that are known to be well formed.
std::size_t element_size(std::string_view elements) { return 1 + static_cast<unsigned char>(elements[0]); }
Tag element_tag(std::string_view elements) { return static_cast<Tag>(elements[1]); }
std::string_view element_value(std::string_view elements) { return elements.substr(2, element_size(elements) - 2); }

/// The elements from the place where `tag` is, or would go.
std::string_view skip_to(Tag tag, std::string_view elements) {
    while (!elements.empty() && element_tag(elements) < tag) elements.remove_prefix(element_size(elements));
    return elements;
}

/// On the wire an offset is added to the price, on either side.
Price read_offset(std::string_view value, Side side) {
    return aggression(side, static_cast<std::int32_t>(read<U32>(value).value()));
}

RejectCode read_time_in_force(char letter, const Options& options, Nanos now, NewOrder& order) {
    switch (letter) {
        case '0': order.tif = TimeInForce::day; break;
        case '3': order.tif = TimeInForce::ioc; break;
        case '5':
        case 'E': order.tif = TimeInForce::ext; break;
        case '6': {
            const Nanos lifetime = read<U32>(options[Tag::expire_time]).amount() * second;
            if (lifetime == 0 || lifetime >= 24 * hour) {
                return ouch::other.because("time in force 6 needs an ExpireTime of 1 to 86,399 seconds to live");
            }
            order.tif = TimeInForce::gtt;
            order.attributes->expire = ouch::expiry_after(now, lifetime);
            break;
        }
        default: return ouch::other.because("its time in force is not one of the characters 0, 3, 5, 6 and E");
    }
    return {};
}

RejectCode read_self_match(const Options& options, Attributes& with) {
    const char strategy = options.letter(Tag::aiq_strategy, '*');
    const std::string_view group = without_padding(options[Tag::aiq_group]);
    if (!is_short_name(group)) return ouch::bad_self_match;
    if (!group.empty()) with.self.group = short_name(group);
    const auto among = [&](std::string_view letters) { return ouch::is_among(letters, strategy); };
    if (strategy == '*') return {};
    if (among("YyZ0DdE1")) {
        with.stp = SelfTrade::decrement;
    } else if (among("OoP2")) {
        with.stp = SelfTrade::cancel_oldest;
    } else if (among("WwX4RrS5")) {
        with.stp = SelfTrade::cancel_newest;
    } else if (strategy == 'N') {
        with.stp = SelfTrade::allow;
    } else {
        return ouch::bad_self_match;
    }
    with.self.whole_firm = !among("YDOWRN");
    return {};
}

RejectCode read_type_and_pegs(char display, const Options& options, NewOrder& order) {
    Attributes& with = *order.attributes;
    if (!ouch::is_among("YAN", display)) return ouch::bad_display;
    ouch::read_display(display, Peg::none, order);
    OrderType discretion_type = OrderType::limit;
    if (ouch::read_peg(options.letter(Tag::price_type, 'L'), "L", with.peg, order.type) ||
        ouch::read_peg(options.letter(Tag::discretion_price_type, 'L'), "L", with.discretion_peg, discretion_type) ||
        discretion_type != OrderType::limit || with.discretion_peg == Peg::fixed_midpoint) {
        return ouch::bad_peg;
    }
    const char post_only = options.letter(Tag::post_only, 'N');
    if (post_only == 'N') return {};
    if (post_only != 'P' || (display == 'N' && !is_midpoint(with.peg))) return ouch::bad_display;
    order.type = is_midpoint(with.peg) ? OrderType::midpoint_post_only : OrderType::post_only;
    return {};
}

/// What no other term depends on.
RejectCode check_letters(const Enter& enter, const Options& options) {
    const auto is_among = [&](std::string_view letters, Tag tag) {
        return ouch::is_among(letters, options.letter(tag, ' '));
    };
    if (options.has_fault()) return ouch::other.because("an option has an unknown tag, or a value of the wrong size");
    if (!ouch::is_among("APRO", enter.capacity)) return ouch::bad_capacity;
    if (!ouch::is_among("YN", enter.iso)) return ouch::bad_iso;
    if (options.empty()) return {};
    if (!is_among("RN ", Tag::customer_type)) return ouch::bad_customer_type;
    if (!is_among("YN ", Tag::trade_now)) return ouch::other.because("its TradeNow is not Y, N or a space");
    if (!is_among("YN ", Tag::shares_located)) return ouch::other.because("its Shares Located is not Y, N or a space");
    if (!is_among("I ", Tag::handle_inst)) return ouch::bad_cross.because("the only HandleInst that is supported is I");
    for (const Tag tag : {Tag::secondary_reference, Tag::bbo_weight, Tag::display_qty, Tag::display_price, Tag::side}) {
        if (!options[tag].empty()) return ouch::other.because("it has an option that belongs to another message");
    }
    return {};
}

}  // namespace

bool Options::read_after(std::string_view message, std::size_t fixed_size) {
    if (message.size() < fixed_size) return false;
    elements_.clear();
    has_fault_ = false;
    message.remove_prefix(fixed_size);
    if (message.empty()) return true;
    auto rest = take_block(message);
    if (!rest || !message.empty()) return false;
    while (!rest->empty()) {
        const std::size_t length = static_cast<unsigned char>(rest->front());
        if (length == 0 || length >= rest->size()) return false;
        const std::size_t tag = static_cast<unsigned char>((*rest)[1]);
        if (tag < value_sizes.size() && length > 1 && value_sizes[tag] == length - 1) {
            set(static_cast<Tag>(tag), rest->substr(2, length - 1));
        } else {
            has_fault_ = true;
        }
        rest->remove_prefix(length + 1);
    }
    return true;
}

std::string_view Options::find(Tag tag) const {
    const std::string_view rest = skip_to(tag, elements_);
    return !rest.empty() && element_tag(rest) == tag ? element_value(rest) : std::string_view();
}

void Options::set(Tag tag, std::string_view value) {
    const std::string_view rest = skip_to(tag, elements_);
    const std::size_t old_size = !rest.empty() && element_tag(rest) == tag ? element_size(rest) : 0;
    const std::size_t place = elements_.size() - rest.size();
    if (old_size > 0) elements_.erase(place, old_size);
    if (value.empty()) return;
    std::array<char, 2 + longest_value> element{static_cast<char>(value.size() + 1), static_cast<char>(tag)};
    elements_.insert(place, element.data(), 2 + value.copy(&element[2], longest_value));
}

void Options::overlay(const Options& others) {
    for (std::string_view rest = others.elements_; !rest.empty(); rest.remove_prefix(element_size(rest))) {
        set(element_tag(rest), element_value(rest));
    }
    has_fault_ = others.has_fault_;
}

std::string Options::encode() const {
    std::string appendage;
    append_block(appendage, elements_);
    return appendage;
}

[[gnu::flatten]] RejectCode read_order(const Enter& enter, const Options& options, const Venue& venue,
                                       NewOrder& order) {
    Attributes& with = *order.attributes;
    order.via = Protocol::ouch;
    if (!ouch::read_side(enter.side, order)) return ouch::bad_side;
    for (const RejectCode fault :
         {check_letters(enter, options), read_time_in_force(enter.tif, options, venue.now(), order),
          read_type_and_pegs(enter.display, options, order), ouch::read_iso(enter.iso, order),
          ouch::read_route(without_padding(options[Tag::route]), with), read_self_match(options, with)}) {
        if (fault) return fault;
    }
    with.imbalance_only = options.letter(Tag::handle_inst, ' ') == 'I';

    order.qty = enter.qty.amount();
    order.price = with.peg != Peg::none && enter.price.value() == 0 ? no_price : ouch::read_price(enter.price.value());
    with.min = read<U32>(options[Tag::min_qty]).amount();
    with.show = read<U32>(options[Tag::max_floor]).amount();
    with.show_range = read<U32>(options[Tag::random_reserves]).amount();
    with.offset = read_offset(options[Tag::peg_offset], order.side);
    with.discretion_offset = read_offset(options[Tag::discretion_peg_offset], order.side);
    const std::uint64_t discretion = read<U64>(options[Tag::discretion_price]).value();
    with.discretion = discretion == 0 ? no_price : ouch::read_price(discretion);
    if (const char trade_now = options.letter(Tag::trade_now, ' '); trade_now != ' ') {
        with.trade_now = trade_now == 'Y' ? TradeNow::by_order : TradeNow::no;
    }
    return ouch::read_cross_flag(enter.cross_type, venue, order);
}

}  // namespace venuesim::ouch5

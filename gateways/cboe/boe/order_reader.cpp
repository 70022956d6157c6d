#include "gateways/cboe/boe/order_reader.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "gateways/cboe/symbols.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "orders/rulebook/feature_set.hpp"
#include "orders/rulebook/series.hpp"
#include "orders/state/self_scope.hpp"
#include "text/timestamps.hpp"

namespace venuesim::boe {
namespace {

constexpr Quantity most_contracts = 999'999;

/// The values that the venue can honour, besides a blank. A field with none is for something that is not modelled.
struct OfferedValues {
    Item item;
    std::string_view values{};
};

constexpr auto offered_values = std::to_array<OfferedValues>({
    {Item::exec_inst, "f G"},
    {Item::ord_type, "1 2 3 4"},
    {Item::time_in_force, "0 1 2 3 4 6 7"},
    {Item::capacity, "C M F U N B J L"},
    {Item::routing_inst, "B P R BL PL RL RS"},
    {Item::display_indicator, "V P m R"},
    {Item::open_close, "O C N"},
    {Item::session_eligibility, "R A"},
    {Item::attributed_quote, "N Y"},
    {Item::rout_strategy, "ROUT SWPA"},
    {Item::route_delivery_method, "RTI RTF"},
    {Item::compression, "N"},
    {Item::floor_routing_inst, "E"},
    {Item::ors, "N"},
    {Item::price_type, "2"},
    {Item::max_remove_pct},
    {Item::target_party_id},
    {Item::ex_destination},
    {Item::auction_id},
    {Item::floor_destination},
});

Objection check_choices(const ItemValues& values) {
    for (const auto& [item, offered] : offered_values) {
        if (values.is_blank(item)) continue;
        if (offered.empty()) return {'A', fmt::format("{} is not supported", about(item).name)};
        if (std::ranges::count(split(offered, ' '), values.text(item)) > 0) continue;
        return {'A', fmt::format("{} {} is not one of {}", about(item).name, quoted(values.text(item)), offered)};
    }
    return {};
}

Capacity capacity_for(char letter) {
    switch (letter) {
        case 'C': return Capacity::customer;
        case 'U': return Capacity::professional;
        case 'F': return Capacity::firm;
        case 'M': return Capacity::market_maker;
        default: return Capacity::broker_dealer;
    }
}

Objection read_prices(const ItemValues& values, NewOrder& order, Attributes& with) {
    const char type = values.letter(Item::ord_type, '2');
    for (const auto& [item, is_needed] :
         {std::pair(Item::price, type == '2' || type == '4'), std::pair(Item::stop_px, type == '3' || type == '4')}) {
        if (values.number(item) < 0) return {'A', fmt::format("{} is negative", about(item).name)};
        if (is_needed != values.is_blank(item)) continue;
        return {'A', fmt::format("OrdType {} {} {}", type, is_needed ? "needs a" : "cannot have a", about(item).name)};
    }
    order.price = values.price(Item::price);
    with.stop = values.price(Item::stop_px);
    return {};
}

Objection read_lifetime(const ItemValues& values, const Venue& venue, NewOrder& order, Attributes& with,
                        std::string& warning) {
    constexpr std::array lifetimes{TimeInForce::day, TimeInForce::gtc, TimeInForce::open, TimeInForce::ioc,
                                   TimeInForce::fok, TimeInForce::gtt, TimeInForce::close};
    order.tif = lifetimes.at(std::string_view("0123467").find(values.letter(Item::time_in_force, '0')));
    const bool is_dated = order.tif == TimeInForce::gtt;
    if (is_dated == values.is_blank(Item::expire_time))
        return {'A', is_dated ? "TimeInForce 6 needs an ExpireTime" : "ExpireTime needs TimeInForce 6"};
    if (!is_dated) return {};

    const Nanos utc = values.number(Item::expire_time);
    if (utc < 0 || utc >= latest_date * whole_day) return {'A', "ExpireTime is out of range"};
    const Moment end = new_york_moment(utc);
    if (std::pair(end.date, end.time) <= std::pair(venue.date(), venue.now())) {
        return {'A', fmt::format("ExpireTime has passed; it is {} {} in New York by the venue's clock",
                                 format_date(venue.date()), format_time(venue.now()))};
    }
    if (end.date == venue.date()) {
        with.expire = end.time;
        return {};
    }
    order.tif = TimeInForce::gtd;
    with.expire_date = end.date;
    if (end.time < standing_rulebook_of(venue).market_close)
        warning = "an ExpireTime on a later day ends the order at that day's close, and not before";
    return {};
}

/// Its letters are what to cancel, the level, and a group.
Objection read_match_prevention(const ItemValues& values, Attributes& with) {
    if (values.is_blank(Item::prevent_match)) return {};
    constexpr std::array modes{SelfTrade::cancel_newest,   SelfTrade::cancel_oldest, SelfTrade::cancel_both,
                               SelfTrade::cancel_smallest, SelfTrade::decrement,     SelfTrade::decrement};
    const std::size_t mode = std::string_view("NOBSDd").find(values.letter(Item::prevent_match));
    const char level = values.letter(Item::prevent_match, 0, 1);
    if (mode == std::string_view::npos || (level != 'F' && level != 'M'))
        return {'A', "PreventMatch is one of N O B S D d, and then F or M"};
    const std::string_view group = values.text(Item::prevent_match).substr(2);
    if (!is_short_name(group)) return {'A', "the group in PreventMatch is not printable"};
    with.stp = modes.at(mode);
    with.self.whole_firm = level == 'F';
    with.self.group = short_name(group);
    return {};
}

void read_instructions(const ItemValues& values, NewOrder& order, Attributes& with) {
    const auto read_size = [&](Item item, Quantity& size) { size = values.has(item) ? values.number(item) : size; };
    read_size(Item::min_qty, with.min);
    read_size(Item::max_floor, with.show);
    read_size(Item::display_range, with.show_range);
    if (values.letter(Item::exec_inst) == 'f') with.iso = true;
    if (values.letter(Item::exec_inst) == 'G') with.all_or_none = true;
    switch (values.letter(Item::routing_inst)) {
        case 'B': with.route = Route::none; break;
        case 'P': order.type = OrderType::post_only; break;
        case 'R': with.route = order.tif == TimeInForce::ioc ? Route::scan : Route::venue_default; break;
        default: break;
    }
    switch (values.letter(Item::display_indicator)) {
        case 'P': with.on_lock = OnLock::slide; break;
        case 'm': with.on_lock = OnLock::follow; break;
        case 'R': with.on_lock = OnLock::cancel; break;
        default: break;
    }
}

}  // namespace

bool is_client_id(std::string_view id) {
    return !id.empty() && id.find_first_of(",;|@\"") == std::string_view::npos &&
           std::ranges::all_of(id, [](char letter) { return letter > ' ' && letter <= '~'; });
}

std::optional<Side> side_in(const ItemValues& values) {
    if (values.letter(Item::side) == '1') return Side::buy;
    return values.letter(Item::side) == '2' ? std::optional(Side::sell) : std::nullopt;
}

Objection read_symbol(const ItemValues& values, const Venue& venue, std::string& name) {
    name = values.text(Item::symbol);
    if (name.empty()) return {'Y', "Symbol is required"};
    constexpr std::array terms{Item::maturity_date, Item::strike_price, Item::put_or_call};
    const auto blanks = std::ranges::count_if(terms, [&](Item item) { return values.is_blank(item); });
    if (blanks == std::ssize(terms)) {
        if (!cboe::parse_code(name)) return {};
        const std::optional<SymbolId> symbol = cboe::find_by_code(venue, name);
        if (!symbol) return {'Y', "no series has the symbol " + quoted(name)};
        name = venue.name(*symbol);
        return {};
    }
    if (blanks > 0) return {'Y', "a series needs MaturityDate, StrikePrice and PutOrCall"};
    const char right = values.letter(Item::put_or_call);
    if (right != '0' && right != '1') return {'Y', "PutOrCall is 0 for a put or 1 for a call"};
    try {
        const Date expiry = parse_date(std::to_string(values.number(Item::maturity_date)));
        name = series_name({name, expiry, right == '0', values.price(Item::strike_price)});
        return {};
    } catch (const InputError& error) {
        return {'Y', error.what()};
    }
}

void add_series(ItemValues& values, std::string_view name) {
    const std::optional<Series> series = parse_series(name);
    if (!series) return;
    std::string digits = format_date(series->expiry);
    std::erase(digits, '-');
    values.set_number(Item::maturity_date, parse_quantity(digits));
    values.set_price(Item::strike_price, series->strike).set(Item::put_or_call, series->is_put ? '0' : '1');
}

Objection read_order(const ItemValues& values, const Venue& venue, NewOrder& order, std::string& warning) {
    const std::optional<Side> side = side_in(values);
    if (!side) return {'A', "Side is 1 to buy or 2 to sell"};
    order.side = *side;
    order.qty = values.number(Item::order_qty);
    if (order.qty > most_contracts) return {'M', "OrderQty is over 999,999"};
    if (Objection objection = check_choices(values)) return objection;

    const char capacity = values.letter(Item::capacity);
    if (capacity == 0) return {'A', "Capacity is required"};
    order.capacity = capacity_for(capacity);
    if (values.letter(Item::open_close) == 'N' && capacity != 'M' && capacity != 'N')
        return {'A', "OpenClose N is only for Capacity M or N"};

    Attributes with = attributes_of(order);
    Objection objection = read_prices(values, order, with);
    if (!objection) objection = read_lifetime(values, venue, order, with, warning);
    if (!objection) objection = read_match_prevention(values, with);
    read_instructions(values, order, with);
    if (with.min > 0 && order.tif != TimeInForce::ioc) warning = "MinQty counts only with TimeInForce 3";
    order.attributes = with;
    return objection;
}

}  // namespace venuesim::boe

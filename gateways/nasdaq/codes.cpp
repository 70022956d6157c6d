#include "gateways/nasdaq/codes.hpp"

#include <algorithm>
#include <array>

#include "orders/base/words.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/rulebook/feature_set.hpp"
#include "orders/rulebook/risk_terms.hpp"
#include "orders/rulebook/sentences.hpp"

namespace venuesim::ouch {
namespace {

using namespace std::string_view_literals;

constexpr Price market_price = 0x7FFF'FFFF;

RejectCode code_for_feature(std::int64_t fact) {
    switch (static_cast<Feature>(fact)) {
        case Feature::peg:
        case Feature::managed_peg:
        case Feature::fixed_midpoint:
        case Feature::market_maker_peg: return {0x11, 'D', 'P'};
        case Feature::primary_peg:
        case Feature::offset: return bad_peg;
        case Feature::route:
        case Feature::routable_ioc: return {0x16, 'O', 'R'};
        case Feature::reserve:
        case Feature::random_reserve: return {0x04, 'O', 'F'};
        case Feature::minimum: return {0x0D, 'N', 'K'};
        case Feature::auction:
        case Feature::imbalance_only: return bad_cross;
        case Feature::non_displayed:
        case Feature::price_to_display:
        case Feature::post_only:
        case Feature::midpoint_post_only: return bad_display;
        default: return {0x0F, 'O', 'V'};
    }
}

RejectCode code_for_blocked(std::int64_t fact) {
    constexpr std::array<std::uint16_t, blocked_words.size()> codes{0x24, 0x2B, 0x2C, 0x2D, 0x2E};
    return {codes.at(static_cast<std::size_t>(fact)), 'c', 'o'};
}

}  // namespace

RejectCode reject_code(const Event& rejection) {
    const auto& facts = rejection.facts;
    switch (circumstance_of(rejection)) {
        case Circumstance::bad_minimum: return code_for_feature(fact(Feature::minimum));
        case Circumstance::bad_reserve: return code_for_feature(fact(Feature::reserve));
        case Circumstance::no_reference_price: return {0x0E, 'o', 'F'};
        case Circumstance::late_for_auction: return bad_cross;
        case Circumstance::midpoint_too_low: return {0x1B, 'W', 'X'};
        case Circumstance::bad_feature: return code_for_feature(facts[0]);
        case Circumstance::unusable_nbbo:
            if (exists(facts[1]) && facts[0] > facts[1]) return {0x12, 'q', 'q'};
            break;
        default: break;
    }
    switch (rejection.reason) {
        case Reason::bad_quantity: return {0x13, 'Z', 'Q'};
        case Reason::bad_price:
        case Reason::bad_increment: return bad_price;
        case Reason::not_permitted:
        case Reason::locked_out:
        case Reason::killed: return firm_not_authorised;
        case Reason::odd_lot_display: return code_for_feature(fact(Feature::reserve));
        case Reason::closed: return {0x02, 'C', 'C'};
        case Reason::locked_in: return {0x15, 'O', 'O'};
        case Reason::halted: return {0x07, 'H', 'H'};
        case Reason::no_peg_price: return {0x01, 'O', 'B'};
        case Reason::lop: return {0x06, 'X', 'X'};
        case Reason::restricted_symbol: return {0x22, 'a', 'a'};
        case Reason::not_borrowable: return {0x23, 'b', 'b'};
        case Reason::adv: return {0x25, 'd', 'd'};
        case Reason::fat_finger: return {0x26, 'e', 'e'};
        case Reason::port_rate: return {0x29, 'x', 'u'};
        case Reason::symbol_rate: return {0x28, 'w', 'v'};
        case Reason::exposure: return {0x20, 'v', "sxy"sv.at(static_cast<std::size_t>(facts[0]))};
        case Reason::market_impact: return {0x21, 'r', 'r'};
        case Reason::duplicate_order: return {0x2A, 'y', 'w'};
        case Reason::blocked_order_type: return code_for_blocked(facts[0]);
        case Reason::max_shares: return {0x1E, 'Z', 'p'};
        case Reason::max_notional: return {0x1F, 'n', 'n'};
        default: return other;
    }
}

char cancel_reason(const Update& update) {
    const Event& event = update.event;
    switch (circumstance_of(event)) {
        case Circumstance::failed_replace:
        case Circumstance::locked_in: return 'U';
        case Circumstance::auction_leftover: return event.reason == Reason::halted ? 'H' : 'I';
        case Circumstance::locks_this_book: return 'G';
        case Circumstance::locks_away_market: return 'F';
        default: break;
    }
    switch (event.reason) {
        case Reason::user: return update.answers_request ? 'U' : 'S';
        case Reason::ioc:
        case Reason::fok: return 'I';
        case Reason::expired: return 'T';
        case Reason::closed: return 'E';
        case Reason::self_trade: return 'Q';
        case Reason::cross_failed: return 'X';
        case Reason::trading_collar:
        case Reason::peg_collar: return 'K';
        case Reason::luld:
        case Reason::would_lock: return 'D';
        case Reason::locked_out:
        case Reason::killed: return 'S';
        default: return 'Z';
    }
}

char liquidity_flag(const Ticket& ticket, const Update& update) {
    if (update.event.kind == EventKind::away_fill) return 'X';
    if (circumstance_of(update.event) == Circumstance::in_auction) {
        return (ticket.imbalance_only ? "MLH"sv : "OCH"sv)[static_cast<std::size_t>(update.event.facts[0])];
    }
    if (!update.is_maker)
        return update.takes_midpoint_order || (ticket.at_midpoint && !exists(update.event.shown)) ? 'm' : 'R';
    if (ticket.at_midpoint) return 'k';
    return exists(update.event.shown) ? 'A' : 'J';
}

char prevented_liquidity_flag(const Ticket& ticket, const Event& cancel, char display) {
    if (!cancel.was_resting()) return ticket.at_midpoint ? 'm' : 'R';
    return ticket.at_midpoint ? 'k' : is_among("Nn", display) ? 'J' : 'A';
}

char side_letter(Side side, Marking marking) { return side == Side::buy ? 'B' : "STE"[index(marking)]; }

bool read_side(char letter, NewOrder& order) {
    if (!is_among("STEB", letter)) return false;
    order.side = letter == 'B' ? Side::buy : Side::sell;
    order.marking = letter == 'T' ? Marking::short_sale : letter == 'E' ? Marking::short_exempt : Marking::none;
    return true;
}

Price read_price(std::uint64_t price) {
    const bool is_market = price == market_price || price == 200'000 * dollar || price == 0xFFFF'FFFF || price == ~0ULL;
    return is_market ? no_price : wire::U64(price).amount();
}

Price wire_price(Price price) { return exists(price) ? price : market_price; }

Nanos expiry_after(Nanos now, Nanos lifetime) { return std::clamp<Nanos>(now + lifetime, 1, 24 * hour - 1); }

void read_seconds_to_live(std::int64_t seconds, Nanos now, NewOrder& order) {
    constexpr std::int64_t market_day = 99'998;
    constexpr std::int64_t first_special = 99'960;
    order.tif = seconds == 0               ? TimeInForce::ioc
                : seconds == market_day    ? TimeInForce::day
                : seconds >= first_special ? TimeInForce::ext
                                           : TimeInForce::gtt;
    order.attributes->expire = order.tif == TimeInForce::gtt ? expiry_after(now, seconds * second) : 0;
}

RejectCode read_display(char letter, Peg midpoint, NewOrder& order) {
    Attributes& with = *order.attributes;
    if (letter == 'm' || letter == 'n') with.trade_now = TradeNow::by_order;
    if (letter == 'M' || letter == 'm' || letter == 'W') with.peg = midpoint;
    with.imbalance_only = letter == 'I';
    switch (letter) {
        case 'Y':
        case 'I': order.type = OrderType::limit; break;
        case 'A': order.type = OrderType::price_to_display; break;
        case 'N':
        case 'n':
        case 'M':
        case 'm': order.type = OrderType::non_displayed; break;
        case 'P':
        case 'L': order.type = OrderType::post_only; break;
        case 'W': order.type = OrderType::midpoint_post_only; break;
        default: return bad_display;
    }
    return {};
}

bool is_attributed(char display) { return display == 'A' || display == 'L'; }

RejectCode read_iso(char letter, NewOrder& order) {
    order.attributes->iso = letter != 'N';
    return letter == 'Y' || letter == 'y' || letter == 'N' ? RejectCode{} : bad_iso;
}

RejectCode read_cross_type(char letter, NewOrder& order) {
    if (letter == 'N') return {};
    if (letter != 'O' && letter != 'H' && letter != 'C') return bad_cross;
    order.tif = letter == 'C' ? TimeInForce::close : TimeInForce::open;
    order.attributes->expire = 0;
    if (order.type == OrderType::price_to_display || order.type == OrderType::non_displayed) {
        order.type = OrderType::limit;
    }
    return {};
}

RejectCode read_peg(char letter, std::string_view none, Peg& peg, OrderType& type) {
    switch (letter) {
        case 'P': peg = Peg::market; break;
        case 'M': peg = Peg::midpoint; break;
        case 'm': peg = Peg::fixed_midpoint; break;
        case 'R': peg = Peg::primary; break;
        case 'Q': type = OrderType::market_maker_peg; break;
        default: return is_among(none, letter) ? RejectCode{} : bad_peg;
    }
    return {};
}

RejectCode read_route(std::string_view name, Attributes& attributes) {
    static constexpr std::array once{"SCAN"sv, "SKIP"sv, "BSCN"sv, "BSKP"sv, "PSCN"sv, "PSKP"sv};
    static constexpr std::array again{"STGY"sv, "SKNY"sv, "BSTG"sv, "BSKN"sv, "PSTG"sv, "PSKN"sv};
    if (name.empty()) return {};
    attributes.route = find_word(name, once) ? Route::scan : find_word(name, again) ? Route::stgy : Route::none;
    return attributes.route != Route::none || name == "INET" ? RejectCode{} : bad_route;
}

Acceptance acceptance_of(const Ticket& ticket, const Update& update) {
    for (const Event& event : update.later) {
        if (event.id != ticket.id) continue;
        // A peg's price is its limit, wherever it rests for now.
        if (event.kind == EventKind::priced && circumstance_of(event) != Circumstance::capped_by_regulation) break;
        if (event.kind == EventKind::posted) return {event.price, exists(event.shown) && event.shown != event.price};
    }
    return {wire_price(ticket.limit)};
}

}  // namespace venuesim::ouch

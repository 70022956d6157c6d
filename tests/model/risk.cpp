#include "tests/model/risk.hpp"

#include <algorithm>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "tests/model/timetable.hpp"

namespace venuesim::model {
namespace {

bool lists(const Firm& firm, std::string_view name, std::string_view item) {
    const auto found = firm.risk.find(name);
    return found != firm.risk.end() && (found->second == "all" || std::ranges::count(split(found->second, ','), item));
}

bool cannot_borrow(const Firm& firm, const std::string& symbol) {
    return lists(firm, "hard-to-borrow", symbol) ||
           (firm.risk.contains("easy-to-borrow") && !lists(firm, "easy-to-borrow", symbol));
}

bool is_too_much_of_adv(const Firm& firm, const Book& book, Quantity qty) {
    const std::optional<Percent> rate = firm.figure("adv-percent", parse_percent);
    const Quantity volume = std::max(book.adv, firm.figure("adv-min", parse_quantity).value_or(0));
    return rate && volume > 0 && qty * whole > volume * *rate;
}

bool is_fat_finger(const Firm& firm, const Book& book, const Terms& terms) {
    const Price quote = book.national_best(other(terms.side));
    if (!beyond(terms.side, terms.limit, quote)) return false;
    const Price excess = std::abs(terms.limit - quote);
    const std::optional<Percent> rate = firm.figure("fat-finger-percent", parse_percent);
    return firm.is_over(excess, "fat-finger-dollars", parse_price) || (rate && excess * whole > quote * *rate);
}

/// A message counts toward a rate only while that rate is limited.
Reason refusal_by_rate(Firm& firm, const Book& book) {
    const Nanos now = book.world.now;
    std::vector<Nanos>& by_port = firm.port_messages;
    std::vector<Nanos>& in_symbol = firm.symbol_messages[book.name];
    for (auto* times : {&by_port, &in_symbol}) {
        std::erase_if(*times, [&](Nanos time) { return now - time >= book.rules.rate_window; });
    }
    if (firm.is_over(std::ssize(by_port) + 1, "port-rate", parse_quantity)) return Reason::port_rate;
    if (firm.risk.contains("port-rate")) by_port.push_back(now);
    if (firm.is_over(std::ssize(in_symbol) + 1, "symbol-rate", parse_quantity)) return Reason::symbol_rate;
    if (firm.risk.contains("symbol-rate")) in_symbol.push_back(now);
    return Reason::none;
}

bool is_duplicate(const Firm& firm, const Book& book, const Terms& terms) {
    const Nanos window = firm.figure("duplicate-window", parse_duration).value_or(0);
    const auto essence = [](const Terms& of) {
        return std::tie(of.side, of.marking, of.open, of.limit, of.type, of.peg, of.stop, of.trail);
    };
    return std::ranges::any_of(firm.accepted, [&](const Message& old) {
        return book.world.now - old.time < window && old.symbol == book.name && essence(old.terms) == essence(terms);
    });
}

bool is_blocked(const Firm& firm, const Book& book, const Terms& terms) {
    const auto blocks = [&](std::string_view kind) { return lists(firm, "block", kind); };
    return (terms.iso && blocks("iso")) || (terms.marking != Marking::none && blocks("short-sale")) ||
           (terms.is_market() && !terms.is_for_auction() && blocks("market")) ||
           (!book.world.in_market_hours() &&
            blocks(book.world.now < book.rules.market_open ? "pre-market" : "post-market"));
}

/// What a share is worth before it has a place on the book; no_price if nothing says.
Price value_of(const Book& book, const Terms& terms) {
    return has(terms.limit) ? terms.limit : or_else(book.national_best(other(terms.side)), book.last_sale);
}

Money notional_of(const Book& book, const Terms& terms) {
    const Price floor = terms.side == Side::sell ? book.national_best(Side::buy) : no_price;
    return terms.open * book.multiplier * std::max({value_of(book, terms), floor, Price{0}});
}

Money open_exposure(World& world, const std::string& firm) {
    Money total = 0;
    for (const auto& [book, order] : world.live_orders([&](const Order& each) { return each.firm == firm; })) {
        const Price value = or_else(value_of(*book, *order), 0);
        Money worth = order->in_flight() * value;
        for (const Piece& piece : order->pieces) worth += piece.qty * order->rank_of(piece);
        if (order->is_waiting && !order->awaits_trigger()) worth += order->open * value;
        total += worth * book->multiplier;
    }
    return total;
}

}  // namespace

void set_risk(Firm& firm, const Settings& settings) {
    for (const auto& [name, value] : settings) {
        if (name == "monitor-window" && (firm.risk.contains(name) ? firm.risk[name] : "off") != value)
            firm.fills.clear();
        firm.risk[name] = value;
        if (value == "off" || value == "no") firm.risk.erase(name);
        if (name.ends_with("-exposure")) firm.is_in_breach = false;
    }
    if (!firm.is_monitored()) firm.fills.clear();
}

Reason refusal_by_risk(const Book& book, const Terms& terms, bool is_replace) {
    Firm& firm = book.world.firms[terms.firm];
    if (firm.is_killed) return Reason::killed;
    if (firm.lockouts.contains("") || firm.lockouts.contains(book.root)) return Reason::locked_out;
    if (firm.risk.empty()) return Reason::none;
    if (lists(firm, "restricted", book.root)) return Reason::restricted_symbol;
    if (terms.marking != Marking::none && cannot_borrow(firm, book.name)) return Reason::not_borrowable;
    if (is_too_much_of_adv(firm, book, terms.open)) return Reason::adv;
    if (is_fat_finger(firm, book, terms)) return Reason::fat_finger;
    if (const Reason refusal = refusal_by_rate(firm, book); refusal != Reason::none) return refusal;
    if (firm.is_in_breach) return Reason::exposure;
    if (firm.risk.contains("market-impact") && book.is_in_regular_trading() &&
        beyond(terms.side, terms.limit, book.bands.end(terms.side))) {
        return Reason::market_impact;
    }
    if (!is_replace && is_duplicate(firm, book, terms)) return Reason::duplicate_order;
    if (is_blocked(firm, book, terms)) return Reason::blocked_order_type;
    if (firm.is_over(terms.open, "max-shares", parse_quantity)) return Reason::max_shares;
    return firm.is_over(notional_of(book, terms), "max-notional", parse_price) ? Reason::max_notional : Reason::none;
}

void note_accepted(const Book& book, const Terms& terms) {
    Firm& firm = book.world.firms[terms.firm];
    if (firm.risk.contains("duplicate-window")) firm.accepted.push_back({book.world.now, book.name, terms});
}

void measure_exposure(World& world) {
    for (auto& [name, firm] : world.firms) {
        if (firm.is_in_breach || firm.risk.empty()) continue;
        const Money open = open_exposure(world, name);
        firm.is_in_breach = firm.is_over(open, "open-exposure", parse_price) ||
                            firm.is_over(firm.executed, "executed-exposure", parse_price) ||
                            firm.is_over(open + firm.executed, "notional-exposure", parse_price);
        if (!firm.is_in_breach) continue;
        ++world.tally["breaches"];
        if (firm.risk.contains("cancel-on-breach")) cancel_all(world, name, Reason::exposure);
    }
}

}  // namespace venuesim::model

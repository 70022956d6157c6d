#include "tests/model/sheet.hpp"

#include <map>

namespace venuesim::model {
namespace {

struct Entry {
    Sheet sheet;
    Nanos first_order = time_of_day(4, 0);
    Nanos last_order = time_of_day(20, 0);
    Quantity size_limit = 999'999;
};

const Entry& entry_of(const Rulebook& rules) {
    using enum Auctions;
    static const std::map<std::string, Entry> table{
        {"plain", {{.auctions = after_halts, .circuit_breakers = false}}},
        {"nasdaq", {{.auctions = crosses, .guards_market_orders = true, .nasdaq_crosses = true}}},
        {"bx", {{.guards_market_orders = true}, time_of_day(7, 0), time_of_day(19, 0)}},
        {"psx", {{.guards_market_orders = true}, time_of_day(8, 0), time_of_day(17, 0)}},
        {"nyse", {{.auctions = by_dmm, .pillar = true}, time_of_day(6, 30), time_of_day(16, 0), 5'000'000}},
        {"cboe", {{.auctions = rotation, .options = true}, time_of_day(7, 30), time_of_day(16, 0)}}};
    const auto found = table.find(rules.base);
    if (found == table.end()) throw InputError("the model has no venue '" + rules.base + "'");
    return found->second;
}

void set_timetable(AuctionRules& auction, Nanos lock_in, Nanos market_cut_off, Nanos limit_cut_off) {
    auction.lock_in = lock_in;
    auction.market_cut_off = market_cut_off;
    auction.limit_cut_off = limit_cut_off;
}

}  // namespace

Sheet sheet_of(const Rulebook& rules) { return entry_of(rules).sheet; }

Rulebook with_own_figures(Rulebook rules) {
    const Entry& entry = entry_of(rules);
    rules.system_open = entry.first_order;
    rules.market_open = time_of_day(9, 30);
    rules.market_close = time_of_day(16, 0);
    rules.system_close = entry.last_order;
    rules.size_limit = entry.size_limit;
    rules.trading_collar = rules.returns_keep_time = entry.sheet.pillar;
    rules.allocation = {entry.sheet.pillar ? Allocation::Base::parity : Allocation::Base::time};
    if (entry.sheet.options) {
        rules.allocation = parse_allocation("price-time,priority-customer");
        rules.series_allocation = parse_allocation("pro-rata,priority-customer,entitlement");
        rules.series_multiplier = 100;
    }
    rules.rate_window = second;
    rules.auction_range = rules.opening_tolerance = {10 * percent, 50 * cent};
    rules.opening_trade_window = 15 * minute;
    if (entry.sheet.auctions == Auctions::by_dmm) {
        set_timetable(rules.opening, 0, 0, 0);
        set_timetable(rules.closing, 10 * minute, 10 * minute, 10 * minute);
    } else if (entry.sheet.auctions == Auctions::rotation) {
        set_timetable(rules.opening, 0, 0, 0);
        set_timetable(rules.closing, 0, 0, 0);
    } else {
        set_timetable(rules.opening, 5 * minute, 2 * minute, 30 * second);
        set_timetable(rules.closing, 10 * minute, 5 * minute, 2 * minute);
    }
    return rules;
}

}  // namespace venuesim::model

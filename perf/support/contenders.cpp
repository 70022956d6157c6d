#include "perf/support/contenders.hpp"

#include <algorithm>
#include <tuple>

#include "engine/commands/inspection.hpp"

namespace venuesim::perf {
namespace {

bool has_firms(Rules rules) { return rules == Rules::firm || rules == Rules::firm_duplicates; }

/// Every check runs, but none may refuse an order: the output must equal the textbook book's.
Settings risk_settings(Rules rules) {
    Settings settings{{"restricted", "AAA,BBB"},
                      {"easy-to-borrow", "XYZ"},
                      {"adv-percent", "1"},
                      {"adv-min", "50000"},
                      {"fat-finger-percent", "5"},
                      {"fat-finger-dollars", "5"},
                      {"market-impact", "yes"},
                      {"block", "iso,market,pre-market,post-market"},
                      {"max-shares", "10000"},
                      {"max-notional", "1000000"},
                      {"open-exposure", "500000000000"},
                      {"executed-exposure", "500000000000"},
                      {"notional-exposure", "500000000000"}};
    if (has_firms(rules)) settings.insert(settings.end(), {{"port-rate", "5000"}, {"symbol-rate", "5000"}});
    if (rules == Rules::firm_duplicates) settings.push_back({"duplicate-window", "1s"});
    return settings;
}

void set_up_nasdaq(Venue& venue, Rules rules) {
    venue.configure(SymbolId{}, {{"adv", "10000000"}});
    venue.submit(Bands{{}, starting_price / 100 * 95, starting_price / 100 * 105});
    venue.submit(
        Quote{{}, venue.market("NYSE"), {100, starting_price - 2 * dollar}, {100, starting_price + 2 * dollar}});
    venue.set_risk({}, risk_settings(rules));
    // No workload passes a milestone of the clock, which would turn them on again.
    if (rules == Rules::general) turn_off_fast_paths(venue);
    if (!has_firms(rules)) return;
    for (std::size_t firm = 1; firm < firm_count; ++firm) {
        venue.set_risk(venue.firm("F" + std::to_string(firm)), risk_settings(rules));
    }
    for (std::size_t port = 1; port < firm_count * ports_a_firm; ++port) venue.port("P" + std::to_string(port));
}

/// The textbook book knows no firms, so the firm that an acknowledgement names is left out.
auto essentials(const Event& e) {
    const OrderId other = e.kind == EventKind::accepted ? 0 : e.other;
    return std::tuple(e.kind, e.reason, e.side, e.symbol, e.id, other, e.qty, e.price);
}

void require_same_events(Events ours, Events theirs, const Message& message) {
    if (std::ranges::equal(ours, theirs, {}, essentials, essentials)) return;
    throw std::runtime_error(message.id == 0 ? "a quote or the clock has caused an event"
                                             : "the books disagree about order " + std::to_string(message.id));
}

}  // namespace

Venue make_venue(const Workload& workload, Rules rules) {
    if (rules == Rules::cboe) {
        Venue options("cboe");
        options.symbol("XYZ301220C00150000");
        return options;
    }
    const bool is_plain = rules == Rules::plain || rules == Rules::pro_rata;
    Venue venue(is_plain               ? "plain"
                : rules == Rules::nyse ? "nyse"
                                       : "nasdaq",
                rules == Rules::pro_rata ? Settings{{"allocation", "pro-rata"}} : Settings{});
    for (std::size_t symbol = 1; symbol < workload.symbols; ++symbol) venue.symbol("S" + std::to_string(symbol));
    if (!is_plain && rules != Rules::nyse) set_up_nasdaq(venue, rules);
    return venue;
}

Contest::Contest(Workload workload, Rules rules) : workload_(std::move(workload)), rules_(rules) {
    if (has_firms(rules)) from_firms_ = as_firms_send(workload_);
}

TextbookBook Contest::textbook() const {
    if (rules_ == Rules::cboe) return TextbookBook(workload_.symbols, Sharing::pro_rata_nearest);
    if (rules_ == Rules::nyse) return TextbookBook(workload_.symbols, Sharing::parity);
    return TextbookBook(workload_.symbols, rules_ == Rules::pro_rata ? Sharing::pro_rata : Sharing::by_time);
}

std::uint64_t Contest::play(Venue& venue) const {
    return has_firms(rules_) ? consume(venue, from_firms_) : consume(venue, workload_.messages);
}

std::uint64_t Contest::play(TextbookBook& book) const { return consume(book, workload_.messages); }

void Contest::require_same_output() const {
    Venue ours = venue();
    TextbookBook theirs = textbook();
    if (has_firms(rules_)) {
        for (const FirmMessage& message : from_firms_) {
            const bool is_order = message.kind == FirmMessage::Kind::order;
            require_same_events(send(ours, message), is_order ? send(theirs, message.base) : Events{}, message.base);
        }
    } else {
        for (const Message& message : workload_.messages) {
            require_same_events(send(ours, message), send(theirs, message), message);
        }
    }
}

}  // namespace venuesim::perf

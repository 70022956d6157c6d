#include "scenarios/src/generators/chain_flow.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <tuple>
#include <utility>

#include <fmt/core.h>

#include "engine/commands/chain_view.hpp"
#include "engine/commands/venue_view.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "orders/rulebook/expiries.hpp"
#include "scenarios/src/generators/option_prices.hpp"

namespace venuesim {
namespace {

struct FlowMaker {
    std::string_view firm;
    std::string_view role;
    int width;
};

constexpr auto flow_makers = std::to_array<FlowMaker>(
    {{"MARKET-DPM", "dmm", 0}, {"MARKET-MM1", "market-maker", 0}, {"MARKET-MM2", "market-maker", 1}});
constexpr int away_width = 2;
constexpr std::int64_t strikes_each_way = 3;
constexpr std::size_t most_in_a_bulk = 50;
constexpr std::size_t steps_in_a_round = 20;  ///< A chain is quoted afresh in about so many parts.
constexpr Nanos chain_gap = 300 * millisecond;

std::string as_word(std::string_view name) {
    std::string word;
    append_word(word, name);
    return word;
}

}  // namespace

ChainFlow::ChainFlow(std::uint64_t seed, Interpreter& interpreter, std::function<bool(SymbolId)> is_on)
    : interpreter_(interpreter),
      is_on_(std::move(is_on)),
      is_possible_(rulebook_of(venue()).lists_series() && rulebook_of(venue()).offers(Feature::bulk)),
      random_(~seed),
      time_(venue().now()),
      prefix_(fmt::format("bg{}-c", highest_order_id(venue()))) {}

void ChainFlow::consider(SymbolId symbol) {
    if (!is_possible_ || !is_on_(symbol)) return;
    if (is_series(venue(), symbol)) {
        new_series_[root_of(venue(), symbol)].push_back(symbol);
    } else if (listed_roots_.size() < most_roots && listed_roots_.insert(symbol).second) {
        new_roots_.push_back(symbol);
    }
}

void ChainFlow::forget_series() {
    lines_.clear();
    new_roots_.clear();
    new_series_.clear();
    listed_roots_.clear();
    adopted_.clear();
    chains_.clear();
    awake_seen_ = 0;
    has_firms_ = false;
}

bool ChainFlow::has_news() const {
    return !new_roots_.empty() || !new_series_.empty() || awake_seen_ != awake_symbol_count(venue());
}

Nanos ChainFlow::time() const {
    if (!is_possible_) return unlimited;
    const Nanos due = std::max(!lines_.empty() || has_news() ? 0 : chains_.empty() ? unlimited : time_, venue().now());
    const Rulebook& rules = rulebook_of(venue());
    return rules.sessions && due >= rules.market_close ? unlimited : due;
}

std::optional<Statement> ChainFlow::next() {
    if (lines_.empty()) has_news() ? take_in_news() : step();
    if (lines_.empty()) return std::nullopt;
    Statement statement = parse_statement(lines_.front());
    lines_.pop_front();
    return statement;
}

/// Without a market, a root has the price from which its own flow starts.
Price ChainFlow::price_of(SymbolId root) const {
    const Price price = underlying_price(venue(), root);
    return exists(price) ? std::min(price, Series::highest_strike) : 100 * dollar;
}

BySide<Price> ChainFlow::quote_of(const Option& option, int width) const {
    return quote_about(option.value, listing_of(venue(), option.id).ticks, width);
}

/// The next weekly expiry and two monthly ones.
void ChainFlow::list_chain(SymbolId root) {
    const Rulebook& rules = standing_rulebook_of(venue());
    const Date first = next_weekly_expiry(rules, venue().date());
    const Date middle = next_monthly_expiry(rules, first);
    const Date last = next_monthly_expiry(rules, middle);
    const Price interval = strike_interval(price_of(root));
    const std::int64_t centre = (price_of(root) + interval / 2) / interval;
    const Price lowest = std::max<std::int64_t>(centre - strikes_each_way, 1) * interval;
    const Price highest = (centre + strikes_each_way) * interval;
    try {
        series_name({venue().name(root), first, false, lowest});
        series_name({venue().name(root), last, false, highest});
        require_room_for_symbols(venue(), usual_series);
    } catch (const InputError&) {
        return;  // No series can have such a name, or the venue is full.
    }
    lines_.push_back(fmt::format("chain {} expiry={},{},{} strikes={}..{} step={}", as_word(venue().name(root)),
                                 format_date(first), format_date(middle), format_date(last), format_price(lowest),
                                 format_price(highest), format_price(interval)));
}

void ChainFlow::take_in_news() {
    if (!new_roots_.empty()) {
        list_chain(new_roots_.front());
        new_roots_.pop_front();
    } else if (!new_series_.empty()) {
        const auto listed = new_series_.extract(new_series_.begin());
        adopt(listed.key(), nearest_the_money(listed.mapped(), price_of(listed.key())));
    } else {
        // Whatever a client has asked about is awake.
        awake_seen_ = awake_symbol_count(venue());
        if (adopted_.size() >= most_series) return;
        std::map<SymbolId, std::vector<SymbolId>> named;
        for (const SymbolId id : awake_series(venue())) {
            if (!adopted_.contains(id) && is_on_(id)) named[root_of(venue(), id)].push_back(id);
        }
        for (const auto& [root, series] : named) adopt(root, series);
    }
}

std::vector<SymbolId> ChainFlow::nearest_the_money(std::span<const SymbolId> listed, Price price) const {
    std::vector<std::tuple<Price, Date, SymbolId>> ranked;
    for (const SymbolId id : listed) {
        if (const auto series = unexpired_series(venue(), id))
            ranked.emplace_back(std::abs(series->strike - price), series->expiry, id);
    }
    std::vector<SymbolId> nearest(std::min(ranked.size(), usual_series));
    std::ranges::partial_sort(ranked, ranked.begin() + std::ssize(nearest));
    for (std::size_t place = 0; place < nearest.size(); ++place) nearest[place] = std::get<SymbolId>(ranked[place]);
    std::ranges::sort(nearest);
    return nearest;
}

void ChainFlow::adopt(SymbolId root, std::span<const SymbolId> series) {
    std::vector<Option> added;
    for (const SymbolId id : series) {
        const std::optional<Series> terms = unexpired_series(venue(), id);
        if (terms && adopted_.size() < most_series && adopted_.insert(id).second) added.push_back({id, *terms});
    }
    if (added.empty()) return;
    if (!std::exchange(has_firms_, true)) {
        for (const FlowMaker& maker : flow_makers)
            lines_.push_back(fmt::format("firm {} role={}", maker.firm, maker.role));
    }
    for (std::size_t first = 0; first < added.size(); first += most_in_a_bulk)
        requote(root, std::span(added).subspan(first, std::min(most_in_a_bulk, added.size() - first)));
    std::vector<Option>& options = chains_[root].options;
    options.insert(options.end(), added.begin(), added.end());
}

void ChainFlow::step() {
    time_ = std::max(time_, venue().now()) + random_.between(1, 2 * chain_gap);
    if (chains_.empty()) return;
    auto& [root, chain] = *std::next(chains_.begin(), random_.between(0, std::ssize(chains_) - 1));
    if (is_halted(venue(), root)) return;
    const std::size_t count = chain.options.size();
    if (random_.chance(40)) return send_customer(chain.options[random_.between(0, std::ssize(chain.options) - 1)]);
    // An even number, so that a call and its put move together.
    const std::size_t part =
        std::min({std::max<std::size_t>(count / steps_in_a_round / 2, 1) * 2, most_in_a_bulk, count - chain.turn});
    requote(root, std::span(chain.options).subspan(chain.turn, part));
    chain.turn = (chain.turn + part) % count;
}

void ChainFlow::requote(SymbolId root, std::span<Option> options) {
    const Price price = price_of(root);
    std::vector<Option> jumped;  // The new quotes would meet the old ones, so those are first withdrawn.
    for (Option& option : options) {
        option.value = option_value(option.series, price, venue().date());
        const auto [bid, offer] = quote_of(option, 0).values;
        const auto [nbb, nbo] = nbbo_of(venue(), option.id).values;
        const bool has_jumped = (exists(bid) && exists(nbo) && bid >= nbo) || (exists(nbb) && offer <= nbb);
        if (has_jumped) jumped.push_back(option);
        if (has_jumped || random_.chance(50)) cancel_customer(option.id);
    }
    for (const FlowMaker& maker : flow_makers) send_bulk(maker.firm, jumped, std::nullopt);
    for (const Option& option : options) {
        std::string& line = lines_.emplace_back("quote AWAY");
        for (const Price limit : quote_of(option, away_width).values)
            line += exists(limit) ? fmt::format(" {}@{}", random_.between(1, 10) * 5, format_price(limit)) : " -";
        line += " symbol=" + as_word(venue().name(option.id));
    }
    for (const FlowMaker& maker : flow_makers) send_bulk(maker.firm, options, maker.width);
}

/// With no width it withdraws them.
void ChainFlow::send_bulk(std::string_view firm, std::span<const Option> options, std::optional<int> width) {
    if (options.empty()) return;
    std::string& line = lines_.emplace_back(fmt::format("bulk {}", firm));
    for (const Option& option : options) {
        line += ' ' + as_word(venue().name(option.id));
        for (const Price limit : (width ? quote_of(option, *width) : no_prices).values)
            line += exists(limit) ? fmt::format(" {}@{}", random_.between(2, 10) * 5, format_price(limit)) : " 0@0";
    }
}

/// It joins the market makers, or in market hours may take their other side.
void ChainFlow::send_customer(const Option& option) {
    const Side side = random_.chance(50) ? Side::buy : Side::sell;
    const bool takes = is_in_market_hours(venue()) && random_.chance(40);
    const Price limit = quote_of(option, 0)[takes ? opposite(side) : side];
    const Price highest_bid = option.series.is_put ? option.series.strike : price_of(root_of(venue(), option.id));
    if (!exists(limit) || (side == Side::buy && limit >= highest_bid)) return;
    cancel_customer(option.id);
    const std::string& name = customers_[option.id] = prefix_ + std::to_string(++orders_);
    lines_.push_back(fmt::format("{} {} {} @ {} capacity=customer firm=MARKET symbol={}", word(side), name,
                                 random_.between(1, 10), format_price(limit), as_word(venue().name(option.id))));
}

void ChainFlow::cancel_customer(SymbolId series) {
    const auto latest = customers_.extract(series);
    if (latest && venue().find(interpreter_.names().find(latest.mapped())))
        lines_.push_back("cancel " + latest.mapped());
}

}  // namespace venuesim

#include "marketdata/sip/away_quotes.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "orders/base/archive.hpp"

namespace venuesim {

void AwayQuote::archive(Archive& archive) {
    archive.record(market, price, left, size, version);
    Archive::require_price_if_any(price);
    Archive::require(left >= 0 && left <= size && size <= (exists(price) ? highest_quantity : 0),
                     "an away quote has an impossible size");
}

[[gnu::flatten]] bool AwayQuotes::update(const Quote& quote) {
    const std::pair before(best_, best_live_);
    for (const Side side : both_sides) {
        const QuoteSide& shown = side == Side::buy ? quote.bid : quote.ask;
        const bool empty = shown.qty == 0 || !exists(shown.price);
        const Price price = empty ? no_price : shown.price;
        AwayQuote& entry = quote_of(side, quote.market);
        entry = {quote.market, price, empty ? 0 : shown.qty, shown.qty, entry.version + 1};
        find_best(side);
    }
    return before != std::pair(best_, best_live_);
}

void AwayQuotes::clear() {
    for (const Side side : both_sides) {
        for (AwayQuote& quote : quotes_[side]) quote = {.market = quote.market, .version = quote.version + 1};
        find_best(side);
    }
}

void AwayQuotes::refresh(Side side, const AwayQuote& quote) {
    if (AwayQuote& entry = quote_of(side, quote.market); entry.version == quote.version) entry.left = entry.size;
    find_best(side);
}

void AwayQuotes::use(Side side, MarketId market, Quantity qty) {
    quote_of(side, market).left -= qty;
    find_best(side);
}

void AwayQuotes::use_through(Side side, Price price) {
    for (AwayQuote& quote : quotes_[side]) {
        if (reaches(opposite(side), price, quote.price)) quote.left = 0;
    }
    find_best(side);
}

AwayQuote& AwayQuotes::quote_of(Side side, MarketId market) {
    const auto found = std::ranges::find(quotes_[side], market, &AwayQuote::market);
    return found != quotes_[side].end() ? *found : quotes_[side].emplace_back(AwayQuote{market});
}

void AwayQuotes::archive(Archive& archive) {
    archive.record(quotes_);
    for (const Side side : both_sides) {
        for (const AwayQuote& quote : quotes_[side])
            Archive::require(&quote_of(side, quote.market) == &quote, "a market has two quotes");
        find_best(side);
    }
}

void AwayQuotes::find_best(Side side) {
    // It works in aggression(), which needs no branch on which quote is better.
    constexpr std::int64_t none = std::numeric_limits<std::int64_t>::min();
    std::int64_t best = none;
    std::int64_t best_live = none;
    for (const AwayQuote& quote : quotes_[side]) {
        const std::int64_t its = exists(quote.price) ? aggression(side, quote.price) : none;
        best = std::max(best, its);
        best_live = std::max(best_live, quote.left > 0 ? its : none);
    }
    best_[side] = best != none ? aggression(side, best) : no_price;
    best_live_[side] = best_live != none ? aggression(side, best_live) : no_price;
}

}  // namespace venuesim

#include "marketdata/sip/away_quotes.hpp"

#include <algorithm>
#include <utility>

namespace venuesim {

[[gnu::flatten]] BySide<bool> AwayQuotes::update(const Quote& quote) {
    BySide<bool> changes_best;
    for (const Side side : both_sides) {
        const QuoteSide& shown = side == Side::buy ? quote.bid : quote.ask;
        const bool empty = shown.qty == 0 || !exists(shown.price);
        const Price price = empty ? no_price : shown.price;
        AwayQuote& entry = quote_of(side, quote.market);
        const bool only_resizes = entry.price == price && (empty || entry.left > 0);
        entry = {quote.market, price, empty ? 0 : shown.qty, shown.qty, entry.version + 1};
        if (only_resizes) continue;
        const std::pair before(best_[side], best_live_[side]);
        find_best(side);
        changes_best[side] = before != std::pair(best_[side], best_live_[side]);
    }
    return changes_best;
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

void AwayQuotes::find_best(Side side) {
    best_[side] = best_live_[side] = no_price;
    for (const AwayQuote& quote : quotes_[side]) {
        best_[side] = best_of(side, best_[side], quote.price);
        if (quote.left > 0) best_live_[side] = best_of(side, best_live_[side], quote.price);
    }
}

}  // namespace venuesim

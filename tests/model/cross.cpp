#include "tests/model/cross.hpp"

#include <algorithm>

namespace venuesim::model {
namespace {

bool is_anything(const Interest&) { return true; }

/// The orders in a cross, and the way that they line up.
struct Crowd {
    const Book& book;
    Interests interests;
    bool displayed_lead = false;

    template <class Test>
    [[nodiscard]] Quantity accepting(Side side, Price price, Test test) const {
        return shares_of(interests, side,
                         [&](const Interest& each) { return each.accepts(price) && std::invoke(test, each); });
    }
    [[nodiscard]] bool is_a_limit(Price price) const {
        return std::ranges::count(interests, price, &Interest::limit) > 0;
    }
};

/// The side's interest that accepts `price`, in the order in which it fills.
Interests line_up(const Crowd& crowd, Side side, Price price) {
    Interests line;
    std::ranges::copy_if(crowd.interests, std::back_inserter(line),
                         [&](const Interest& each) { return each.side() == side && each.accepts(price); });
    std::ranges::stable_sort(line, {}, [&](const Interest& each) {
        return std::tuple(!each.is_at_market(), crowd.displayed_lead && each.is_hidden,
                          side == Side::buy ? -each.limit : each.limit, each.is_hidden && each.limit == price);
    });
    Quantity imbalance = crowd.accepting(other(side), price, &Interest::is_for_auction) -
                         crowd.accepting(side, price, &Interest::is_for_auction);
    for (Interest& each : line) {
        if (!each.is_imbalance_only()) continue;
        each.piece.qty = std::clamp<Quantity>(imbalance, 0, each.piece.qty);
        imbalance -= each.piece.qty;
    }
    return line;
}

Match match_at(const Crowd& crowd, Price price) {
    const BySide<Interests> lines{{line_up(crowd, Side::buy, price), line_up(crowd, Side::sell, price)}};
    const Side leading =
        shares_of(lines[Side::sell], Side::sell, &Interest::is_imbalance_only) > 0 ? Side::sell : Side::buy;
    Interests others = lines[other(leading)];
    const Interests leaders = first_shares(lines[leading], shares_of(others, other(leading), is_anything));
    const Quantity traded = shares_of(leaders, leading, is_anything);
    const Quantity reserved = shares_of(leaders, leading, &Interest::is_imbalance_only);
    Quantity open_to_book = traded - reserved;
    for (Interest& each : others) {
        if (each.is_for_auction()) continue;
        each.piece.qty = std::min(each.piece.qty, open_to_book);
        open_to_book -= each.piece.qty;
    }
    return pair_off(price, leaders, first_shares(others, traded), reserved);
}

/// How a price does at the first three steps of the choice. Less is better.
struct Score {
    Quantity minus_traded = 0;
    Quantity unmatched = 0;
    bool is_no_leftover_limit = true;

    auto operator<=>(const Score&) const = default;
};

Score score_of(const Crowd& crowd, Price price) {
    const Match match = match_at(crowd, price);
    const auto is_limited_here = [&](const Interest& each) { return each.limit == price && !each.is_imbalance_only(); };
    Score score{-match.filled(Side::buy, is_anything)};
    for (const Side side : both_sides) {
        score.unmatched +=
            crowd.accepting(side, price, &Interest::is_for_auction) - match.filled(side, &Interest::is_for_auction);
        if (match.filled(side, is_limited_here) < crowd.accepting(side, price, is_limited_here)) {
            score.is_no_leftover_limit = false;
        }
    }
    return score;
}

/// With no reference it tries the orders' limits alone, and takes the middle of the best of them for one.
Price best_price(const Crowd& crowd, Range range, Price reference) {
    const Ticks& ticks = crowd.book.rules.ticks;
    const bool tries_every_tick = has(reference);
    const auto best_prices = [&] {
        std::map<Score, std::vector<Price>> by_score;
        for (const Price price : prices_to_try(crowd.book, crowd.interests, {reference, range.low, range.high})) {
            const bool may_be_chosen =
                price == reference || crowd.is_a_limit(price) || (tries_every_tick && is_on_tick(ticks, price));
            if (may_be_chosen && range.holds(price)) by_score[score_of(crowd, price)].push_back(price);
        }
        const bool trades = !by_score.empty() && by_score.begin()->first.minus_traded < 0;
        return trades ? by_score.begin()->second : std::vector<Price>{};
    };
    std::vector<Price> best = best_prices();
    if (best.empty()) return no_price;
    if (!has(reference)) {
        reference = back_to_tick(ticks, Side::buy, (best.front() + best.back()) / 2);
        best = best_prices();
    }
    const Price nearest = std::ranges::min(best, {}, [&](Price price) { return std::abs(price - reference); });
    const bool is_tied = std::ranges::count(best, 2 * reference - nearest) > 0;
    const Score own = score_of(crowd, reference);
    const Score top = score_of(crowd, nearest);
    return is_tied && own.minus_traded == top.minus_traded && own.unmatched == top.unmatched ? reference : nearest;
}

Price anchor_of(const Book& book) {
    const Price midpoint = book.stoppage ? no_price : or_else(book.own_quote().middle(), book.nbbo().middle());
    return or_else(midpoint, or_else(book.last_sale, book.close));
}

Range allowed_range(const Book& book) {
    const Range quote = book.own_quote();
    if (book.stoppage || !has(quote.middle())) return {};
    const Price width = allowance(quote.middle(), book.rules.auction_range.rate, book.rules.auction_range.floor);
    return {quote.low - width, quote.high + width};
}

/// With no reference price, the book counts only as deep as the other side reaches.
void leave_out_deep_book(Crowd& crowd, Side side) {
    Price far_book = no_price;
    for (const Interest& each : crowd.interests) {
        if (each.is_on_book && each.side() != side) far_book = further_of(other(side), far_book, each.limit);
    }
    const Quantity waiting = shares_of(crowd.interests, other(side), std::not_fn(&Interest::is_on_book));
    const Interests all = crowd.interests;
    std::erase_if(crowd.interests, [&](const Interest& deep) {
        const auto is_ahead = [&](const Interest& each) {
            return each.is_on_book && !each.accepts(far_book) && beyond(side, each.limit, deep.limit) &&
                   !(crowd.displayed_lead && each.is_hidden);
        };
        return deep.is_on_book && deep.side() == side && shares_of(all, side, is_ahead) > waiting;
    });
}

Crowd crowd_for(Book& book, Cross auction, Interests interests) {
    Crowd crowd{book, std::move(interests), auction == Cross::close && book.sheet.nasdaq_crosses && !book.stoppage};
    if (auction == Cross::close && book.sheet.nasdaq_crosses && book.stoppage) {
        for (Interest& each : crowd.interests) each.is_hidden = false;  // A close that ends a pause goes by time.
    }
    if (!has(anchor_of(book))) {
        for (const Side side : both_sides) leave_out_deep_book(crowd, side);
    }
    return crowd;
}

}  // namespace

Price cross_price(Book& book, Cross auction, const Interests& interests) {
    return best_price(crowd_for(book, auction, interests), allowed_range(book), anchor_of(book));
}

Match cross_match(Book& book, Cross auction) {
    const Crowd crowd = crowd_for(book, auction, gather(book, auction));
    const Price price = best_price(crowd, allowed_range(book), anchor_of(book));
    return has(price) ? match_at(crowd, price) : Match{};
}

Price cross_reference(Book& book, Cross auction) {
    if (auction == Cross::close && book.stoppage && book.stoppage->kind != Stoppage::Kind::pause) {
        // The messages are about the reopening instead, as soon as there is something to say about it.
        const bool any_waits = !std::ranges::all_of(gather(book, Cross::halt), &Interest::is_on_book);
        if (any_waits || has(cross_match(book, Cross::halt).price)) return no_price;
    }
    const Crowd crowd = crowd_for(book, auction, gather(book, auction));
    const auto is_for_it = [&](const Interest& each) {
        return !each.is_on_book && (auction == Cross::open || each.order->tif == TimeInForce::close);
    };
    if (std::ranges::none_of(crowd.interests, is_for_it)) return no_price;
    const Range quote = book.own_quote();
    return best_price(crowd, book.stoppage || !has(quote.middle()) || quote.is_crossed() ? Range{} : quote,
                      anchor_of(book));
}

bool passes_opening_tests(const Book& book, Price price) {
    const Rulebook& rules = book.rules;
    const bool traded_lately = book.last_trade.time >= rules.market_open - rules.opening_trade_window;
    const Side quoted = beyond(Side::sell, price, book.close) ? Side::sell : Side::buy;
    const Price quote = has(book.close) ? book.best_quote(quoted, no_price) : no_price;
    bool is_tested = false;
    for (const Price mark : {book.close, traded_lately ? book.last_trade.price : no_price, quote}) {
        if (!has(mark)) continue;
        is_tested = true;
        if (std::abs(price - mark) <= allowance(mark, rules.opening_tolerance.rate, rules.opening_tolerance.floor)) {
            return true;
        }
    }
    return !is_tested;
}

}  // namespace venuesim::model

#include "tests/model/halts.hpp"

#include <utility>

#include "tests/model/auction.hpp"
#include "tests/model/luld.hpp"
#include "tests/model/rotation.hpp"
#include "tests/model/series.hpp"
#include "tests/model/settling.hpp"

namespace venuesim::model {
namespace {

using Kind = Stoppage::Kind;

constexpr Nanos period = 5 * minute;

/// How far a collar lies from the reference at first, and how far each extension moves it.
Price collar_step(const Stoppage& stoppage) {
    const Price reference = stoppage.reference;
    if (stoppage.kind == Kind::pause) return reference <= 3 * dollar ? 15 * cent : to_nearest_cent(reference / 20);
    const Percent rate = (stoppage.extensions < 2 ? 10 : 20) * percent;
    return to_nearest_cent(allowance(reference, rate, reference <= dollar ? 50 * cent : dollar));
}

void widen(Stoppage& stoppage, Side side) {
    if (!has(stoppage.reference)) return;
    Price& collar = side == Side::buy ? stoppage.collars.high : stoppage.collars.low;
    collar = pushed(side, collar, collar_step(stoppage));
}

/// The side that presses the price past its collar, or has market orders that would not fill.
std::optional<Side> side_in_the_way(Book& book) {
    const Stoppage& stoppage = *book.stoppage;
    const bool is_guarded = stoppage.kind == Kind::pause || (stoppage.kind == Kind::quoting && !book.sheet.pillar);
    if (!is_guarded || book.auctions() == Auctions::none || book.sheet.options) return std::nullopt;
    const Match match = match_for(book, Cross::halt);
    const Interests interests = gather(book, Cross::halt);
    const auto is_at_market = [](const Interest& each) { return each.is_at_market(); };
    for (const Side side : both_sides) {
        if (match.filled(side, is_at_market) < shares_of(interests, side, is_at_market)) return side;
    }
    for (const Side side : both_sides) {
        if (beyond(side, match.price, stoppage.collars.end(side))) return side;
    }
    return std::nullopt;
}

/// With no auction, the orders that came in the halt start again, in time order.
void lift_untried_orders(Book& book) {
    for (Order& order : book.orders) {
        if (!std::exchange(order.came_in_halt, false)) continue;
        order.pieces.clear();
        order.is_waiting = true;
    }
}

void open_with(Book& book, const Match& match) {
    book.stoppage.reset();
    trade_match(book, match);
    clear_up_after(book, Cross::open);
    book.world.stamp();
    lift_untried_orders(book);
}

void review_queuing(Book& book) {
    if (!book.world.in_market_hours()) return book.stoppage.reset();
    const std::optional<Match> match = rotation_match(book);
    if (!match && (book.world.now < book.stoppage->ends || composite_market(book).is_crossed())) return;
    if (!match) ++book.world.tally["forced openings"];
    open_with(book, match.value_or(Match{}));
    release_waiting_orders(book);
}

void restart_trading(Book& book) {
    if (book.auctions() == Auctions::rotation) {
        rotate(book);
        return release_waiting_orders(book);
    }
    ++book.world.tally["reopenings"];
    if (book.auctions() != Auctions::none) reprice_pegs(book);
    const Match match = match_for(book, Cross::halt);
    trade_match(book, match);
    clear_up_after(book, Cross::halt);
    book.stoppage.reset();
    book.world.stamp();
    restart_bands(book, match.price);
    if (book.auctions() == Auctions::none) lift_untried_orders(book);
    release_waiting_orders(book);
}

}  // namespace

void rotate(Book& book) {
    book.stoppage.reset();
    if (!book.world.in_market_hours()) return;
    ++book.world.tally["rotations"];
    if (const std::optional<Match> match = rotation_match(book)) return open_with(book, *match);
    stop_trading(book, {Kind::queuing, book.world.now + longest_queuing});
}

void halt(Book& book) {
    stop_trading(book, {});
    for (Book* series : with_its_series(book)) {
        if (!series->is_halted()) stop_trading(*series, {Kind::inherited, book.world.now});
    }
}

void stop_trading(Book& book, Stoppage stoppage) {
    stoppage.last_bid = book.stoppage ? book.stoppage->last_bid : book.national_best(Side::buy);
    book.stoppage = stoppage;
    book.world.stamp();  // Orders may have to follow.
    book.plan.limit_side.reset();
    for (Order& order : book.orders) {
        if (book.allocation.base != Allocation::Base::parity) continue;
        for (Piece& piece : order.pieces) piece.is_setter = false;
    }
}

void cancel_what_halts_end(World& world) {
    for (const auto& [book, order] : world.live_orders([](const Order& each) { return each.hidden; })) {
        const bool is_listed_elsewhere = book->sheet.pillar && !book->is_tape_a;
        if (book->stoppage && (order->follows_midpoint() || is_listed_elsewhere)) world.cancel(*order, Reason::halted);
    }
}

void resume(Book& book) {
    if (!book.is_halted()) return;
    if (!book.is_halted_from_above()) return restart_trading(book);
    stop_trading(book, {Kind::inherited, book.world.now});
}

void start_quoting(Book& book) {
    if (!book.stoppage || book.stoppage->kind != Kind::halt) return;
    Stoppage quoting{Kind::quoting, book.world.now + period};
    quoting.reference = or_else(book.last_sale, book.close);
    quoting.collars = {quoting.reference, quoting.reference};
    for (const Side side : both_sides) widen(quoting, side);
    stop_trading(book, quoting);
}

void start_pause(Book& book, Side side) {
    ++book.world.tally["pauses"];
    Stoppage pause{
        .kind = Kind::pause, .ends = book.world.now + period, .collars = book.bands, .reference = book.bands.end(side)};
    widen(pause, side);
    book.plan.reference = pause.reference;  // Unless it reopens with a trade.
    stop_trading(book, pause);
}

void review_stoppage(Book& book) {
    if (!book.stoppage || book.is_halted_from_above()) return;
    if (!book.is_halted()) return review_queuing(book);
    Stoppage& stoppage = *book.stoppage;
    const Nanos now = book.world.now;
    const bool waits_for_close = book.world.in_market_hours() && now >= book.rules.market_close - 10 * minute;
    if (stoppage.kind == Kind::pause && waits_for_close) return;
    const bool is_time = now >= stoppage.ends;
    if (!is_time && stoppage.extensions < 2) return;

    const std::optional<Side> pressing = side_in_the_way(book);
    if (!pressing) return restart_trading(book);
    if (!is_time) return;
    ++book.world.tally["extensions"];
    ++stoppage.extensions;
    book.world.stamp();  // The wider collars may let it reopen at once.
    stoppage.ends = now + period;
    widen(stoppage, *pressing);
    if (stoppage.kind == Kind::quoting) widen(stoppage, other(*pressing));
}

void report_decline(World& world, Percent fall) {
    const std::int64_t level = fall >= 20 * percent ? 3 : fall >= 13 * percent ? 2 : fall >= 7 * percent ? 1 : 0;
    if (!world.sheet.circuit_breakers || !world.in_market_hours() || level <= world.breaker_level) return;
    if (level < 3 && world.now >= world.rules.market_close - 35 * minute) return;
    world.breaker_level = level;
    world.breaker_ends = level == 3 ? never : world.now + 15 * minute;
    for (Book& book : world.books) {
        if (!book.is_halted()) stop_trading(book, {Kind::inherited, world.now});
    }
}

}  // namespace venuesim::model

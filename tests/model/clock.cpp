#include "tests/model/clock.hpp"

#include <algorithm>
#include <functional>

#include "tests/model/away.hpp"
#include "tests/model/cross.hpp"
#include "tests/model/dmm_auction.hpp"
#include "tests/model/halts.hpp"
#include "tests/model/luld.hpp"
#include "tests/model/protections.hpp"
#include "tests/model/settling.hpp"
#include "tests/model/timetable.hpp"
#include "tests/model/working.hpp"

namespace venuesim::model {
namespace {

Nanos end_of_hold(const Book& book, const Order& order) {
    const Nanos hold = book.rules.peg_hold;
    return order.held_since && hold != forever ? *order.held_since + hold : never;
}

Nanos next_moment(const World& world) {
    const Rulebook& rules = world.rules;
    Nanos next = never;
    const auto consider = [&](Nanos time) { next = time > world.now ? std::min(next, time) : next; };
    for (const Nanos time :
         {pillar_early_session, rules.market_open - rules.opening.market_cut_off, rules.market_open,
          rules.maker_peg.narrow_from, rules.maker_peg.wide_from, rules.market_close - rules.closing.lock_in,
          rules.market_close - rules.closing.market_cut_off, rules.market_close}) {
        consider(time);
    }
    consider(rules.market_close - on_close_lead);
    consider(world.breaker_ends);
    for (const Book& book : world.books) {
        if (book.stoppage) consider(book.stoppage->ends);
        if (book.has_auto_bands) std::ranges::for_each(plan_deadlines(book), consider);
        for (const AwaySide& quote : book.away) {
            for (const auto& [stamp, time] : quote.refreshes) consider(time);
        }
        for (const Order& order : book.orders) {
            consider(end_of(book, order));
            consider(end_of_hold(book, order));
            if (order.drill) consider(order.drill->next.value_or(never));
            for (const Flight& flight : order.flights) consider(flight.lands);
        }
    }
    return next;
}

void land(Book& book, Order& order, std::int64_t sent) {
    const auto flight = std::ranges::find(order.flights, sent, &Flight::sent);
    const Quantity returned = answer(book, order, *flight);
    order.flights.erase(flight);
    if (returned > 0) take_back(book, order, returned);
}

void take_next_step(Book& book, Order& order) {
    if (!order.drill || !order.is_live()) return;
    if (order.is_market() && (book.stoppage || order.is_waiting)) {
        order.drill->next = book.world.now + second;
        order.drill->timed = book.world.stamp();
        return;
    }
    step_drill(book, order);
}

/// Markets answer and refresh, and drills step, in the order in which that was arranged, each with its consequences.
void run_timers(World& world) {
    std::map<std::int64_t, std::function<void()>> due;
    for (Book& book : world.books) {
        for (Order& order : book.orders) {
            if (order.drill && order.drill->next == world.now)
                due[order.drill->timed] = [&] { take_next_step(book, order); };
            for (const Flight& flight : order.flights) {
                if (flight.lands == world.now) due[flight.sent] = [&, sent = flight.sent] { land(book, order, sent); };
            }
        }
        for (AwaySide& quote : book.away) {
            for (const auto& [stamp, time] : quote.refreshes) {
                if (time == world.now) due[stamp] = [&] { quote.left = quote.size; };
            }
            std::erase_if(quote.refreshes, [&](const auto& refresh) { return refresh.second == world.now; });
        }
    }
    for (const auto& [stamp, happen] : due) {
        happen();
        settle(world);
    }
}

/// A halt has kept the auction from being held.
void cancel_orders_for(Book& book, TimeInForce auction) {
    for (Order& order : book.orders) {
        if (order.cancel_is_pending) book.world.cancel(order, Reason::user);
        if (order.tif == auction) leave_auction(book, order, Reason::halted);
    }
}

void open_market(Book& book) {
    if (book.auctions() == Auctions::rotation) {
        if (!book.stoppage) rotate(book);
        return;
    }
    Match match;
    if (book.stoppage) {
        // On NYSE they wait until the DMM does open the stock.
        if (book.auctions() != Auctions::by_dmm) cancel_orders_for(book, TimeInForce::open);
    } else if (book.auctions() != Auctions::none) {
        match = match_for(book, Cross::open);
        const bool fails =
            has(match.price) && book.auctions() == Auctions::crosses && !passes_opening_tests(book, match.price);
        if (fails) match = {};
        trade_match(book, match);
        clear_up_after(book, Cross::open, fails ? Reason::cross_failed : Reason::expired);
    }
    restart_bands(book, match.price);
}

void close_market(Book& book) {
    if (book.auctions() == Auctions::rotation) return;
    const bool is_paused = book.stoppage && book.stoppage->kind == Stoppage::Kind::pause;
    if (book.stoppage && !is_paused) return cancel_orders_for(book, TimeInForce::close);
    if (is_paused) book.stoppage->ends = book.world.now;
    if (book.auctions() == Auctions::none) return;
    if (is_paused) reprice_pegs(book);
    trade_match(book, match_for(book, Cross::close));
    clear_up_after(book, Cross::close);
    book.stoppage.reset();
}

/// Some imbalance messages bind the orders that come after them.
void note_imbalances(Book& book) {
    const Rulebook& rules = book.rules;
    const Nanos to_open = rules.market_open - book.world.now;
    const Nanos to_close = rules.market_close - book.world.now;
    if (book.auctions() == Auctions::crosses) {
        if (to_open == rules.opening.market_cut_off) book.late_reference = cross_reference(book, Cross::open);
        if (to_close == rules.closing.lock_in) book.early_reference = cross_reference(book, Cross::close);
        if (to_close == rules.closing.market_cut_off) book.late_reference = cross_reference(book, Cross::close);
    }
    if (book.auctions() == Auctions::by_dmm && to_close == rules.closing.lock_in) {
        book.significant_imbalance = find_significant_imbalance(book);
    }
}

void end_orders(World& world) {
    for (const auto& [book, order] : world.live_orders([](const Order&) { return true; })) {
        if (end_of_hold(*book, *order) == world.now) world.cancel(*order, Reason::no_peg_price);
        if (end_of(*book, *order) <= world.now) world.cancel(*order, Reason::expired);
    }
}

}  // namespace

void run_clock_to(World& world, Nanos time) {
    for (Nanos next = next_moment(world); next <= time; next = next_moment(world)) {
        world.now = next;
        for (Book& book : world.books) {
            if (world.rules.sessions && next == world.rules.market_open) open_market(book);
            if (world.rules.sessions && next == world.rules.market_close) close_market(book);
        }
        for (Book& book : world.books) {
            if (next == pillar_early_session || next == world.rules.market_open) release_waiting_orders(book);
        }
        for (Book& book : world.books) {
            if (world.sheet.options && next == world.rules.market_close - on_close_lead) release_waiting_orders(book);
        }
        end_orders(world);
        for (Book& book : world.books) {
            if (next == world.rules.market_close) release_waiting_orders(book);
        }
        run_timers(world);
        for (Book& book : world.books) note_imbalances(book);
        settle(world);
    }
    world.now = time;
}

}  // namespace venuesim::model

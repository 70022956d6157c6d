#include "tests/model/timetable.hpp"

namespace venuesim::model {
namespace {

bool needs_market_hours(const Book& book, const Terms& terms) {
    return terms.is_pegged() || terms.is_maker_peg() ||
           (terms.is_market() && (book.sheet.guards_market_orders || book.sheet.pillar));
}

const AuctionRules& timetable_of(const Book& book, const Terms& terms) {
    return terms.tif == TimeInForce::close ? book.rules.closing : book.rules.opening;
}

Nanos time_to_auction(const Book& book, const Terms& terms) {
    return (terms.tif == TimeInForce::close ? book.rules.market_close : book.rules.market_open) - book.world.now;
}

bool misses_its_auction(const Book& book, const Terms& terms) {
    const Nanos left = time_to_auction(book, terms);
    const AuctionRules& timetable = timetable_of(book, terms);
    const bool is_for_open = terms.tif == TimeInForce::open;
    if (left <= 0) return !is_for_open || !book.stoppage;
    if (terms.imbalance_only || left > timetable.market_cut_off) return false;
    if (book.auctions() == Auctions::by_dmm) return book.significant_imbalance != other(terms.side);
    if (terms.is_market()) return true;
    if (is_for_open) return left <= timetable.limit_cut_off && !book.sheet.nasdaq_crosses;
    return left <= timetable.limit_cut_off || !has(book.late_reference);
}

bool is_out_of_hours(const Book& book, const Terms& terms) {
    const Rulebook& rules = book.rules;
    const Nanos now = book.world.now;
    if (!rules.sessions) return false;
    if (now < rules.system_open || now >= rules.system_close) return true;
    if (book.sheet.options && now < rules.market_open) return terms.is_now_or_never();
    if (terms.is_for_auction()) return misses_its_auction(book, terms);
    if (book.world.in_market_hours()) return false;
    if (!book.sheet.pillar && (terms.is_pegged() || terms.is_maker_peg())) return true;
    if (terms.tif == TimeInForce::day) return now >= rules.market_close;
    const bool is_for_core_alone = book.sheet.pillar && book.is_tape_a && !terms.is_now_or_never();
    return needs_market_hours(book, terms) && !is_for_core_alone;
}

bool cannot_outlast_halt(const Book& book, const Terms& terms) {
    if (terms.is_stop()) return false;
    return terms.is_now_or_never() || terms.follows_midpoint() || (terms.is_market() && !must_wait(book, terms));
}

}  // namespace

Reason refusal_by_clock(const Book& book, const Terms& terms) {
    if (is_out_of_hours(book, terms)) return Reason::closed;
    if (book.stoppage && cannot_outlast_halt(book, terms)) return Reason::halted;
    if (book.world.breaker_level == 3 || book.has_expired) return Reason::closed;
    return book.stoppage && book.sheet.pillar && !book.is_tape_a ? Reason::halted : Reason::none;
}

bool must_wait(const Book& book, const Terms& terms) {
    if (book.sheet.options) {
        const Nanos start =
            terms.tif == TimeInForce::close ? book.rules.market_close - on_close_lead : book.rules.market_open;
        return terms.tif == TimeInForce::open || book.world.now < start ||
               (book.stoppage && terms.is_market() && !terms.is_stop());
    }
    if (terms.is_for_auction()) return true;
    if (book.stoppage && terms.is_market() && !terms.is_stop() && book.sheet.nasdaq_crosses) return true;
    if (!book.rules.sessions || book.world.now >= book.rules.market_open) return false;
    if (book.sheet.pillar && (book.is_tape_a || book.world.now < pillar_early_session)) return true;
    return terms.tif == TimeInForce::day && (!terms.is_market() || needs_market_hours(book, terms));
}

bool is_released_on_close(const Book& book, const Terms& terms) {
    return book.sheet.options && terms.tif == TimeInForce::close &&
           book.world.now >= book.rules.market_close - on_close_lead;
}

void restrain_if_late(const Book& book, Terms& terms) {
    if (!terms.is_for_auction() || terms.imbalance_only || book.auctions() != Auctions::crosses) return;
    const Nanos left = time_to_auction(book, terms);
    const AuctionRules& timetable = timetable_of(book, terms);
    if (left <= 0 || left > timetable.market_cut_off) return;
    if (terms.tif == TimeInForce::open && !book.sheet.nasdaq_crosses) return;
    if (left <= timetable.limit_cut_off) {
        terms.imbalance_only = true;
        return;
    }
    const Price earlier = terms.tif == TimeInForce::open ? book.close : book.early_reference;
    const Price cap = further_of(terms.side, earlier, book.late_reference);
    if (beyond(terms.side, terms.limit, cap)) terms.limit = back_to_tick(book.rules.ticks, other(terms.side), cap);
}

bool is_locked_in(const Book& book, const Order& order) {
    const bool is_early_day_order = order.is_waiting && order.joins_opening && book.sheet.nasdaq_crosses;
    if (!order.is_for_auction() && !is_early_day_order) return false;
    const Nanos left = time_to_auction(book, order);
    return left > 0 && left <= timetable_of(book, order).lock_in;
}

Nanos end_of(const Book& book, const Order& order) {
    const Rulebook& rules = book.rules;
    const Nanos own_end = order.tif == TimeInForce::gtt ? order.expire : never;
    if (!rules.sessions) return own_end;
    const bool ends_at_close =
        order.tif == TimeInForce::day || order.is_for_auction() || needs_market_hours(book, order);
    return std::min(own_end,
                    ends_at_close && book.world.now <= rules.market_close ? rules.market_close : rules.system_close);
}

void cancel_all(World& world, const std::string& firm, Reason reason) {
    for (const auto& [book, order] : world.live_orders([&](const Order& each) { return each.firm == firm; })) {
        if (reason != Reason::disconnect || !is_locked_in(*book, *order)) world.cancel(*order, reason);
    }
}

}  // namespace venuesim::model

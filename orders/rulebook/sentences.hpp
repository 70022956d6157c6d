// A cause is one sentence of one rule. Events carry the cause and its numbers, and no text.
#pragma once

#include <array>
#include <span>
#include <string_view>

#include "orders/base/likely.hpp"
#include "orders/rulebook/rules.hpp"
#include "venuesim/events.hpp"

namespace venuesim {

// Grouped and ordered as their sentences are in causes.cpp.
// clang-format off
enum class Cause : std::uint16_t {
    none,
    size_out_of_range, price_out_of_range, off_tick, id_used, id_not_rising, no_such_order, not_offered, not_on_flite,
    not_on_old_ouch, conflict, needs, market_makers_only,
    outside_hours, awaits_open, refused_in_halt, halt_ends_midpoint, halt_over,
    breaker_tripped, breaker_closes, breaker_over,
    awaits_cross, cross_priced, cross_empty, cross_trade, cross_leftover, cross_in_halt, cross_cut_off,
    late_order_unpriced, late_order_capped, locked_in, cancel_after_cross, opening_tests_failed, imbalance,
    no_imbalance,
    displayed_first, hidden_next, pro_rata_share, odd_lot_last, setter_share, customer_first, entitlement,
    setter_first, parity_turn, market_first,
    ioc_rest, fok_short, expired, expiry_passed, market_rest, market_no_quote, market_level, market_waits,
    user_cancel, replaced_to_filled, kept_by_size_cut, kept_by_term, kept_unchanged, lost_by_term, lost_by_size,
    lost_by_no_change, lost_by_ouch, peg_type_fixed, failed_replace,
    self_trade_newest, self_trade_oldest, self_trade_decrement,
    trade_through, quote_lifted, iso_trade, routed, shares_returned, shares_away, rerouted,
    slid, adjusted, nowhere_to_slide, unlock_cancels, displayed_behind, hidden_locks, hidden_crossed,
    stepped_back, post_only_cancels, post_only_cancels_away, post_only_takes, midpoint_crosses, midpoint_too_low,
    maker_priced, maker_no_reference, maker_past_limit,
    primary_pegged, primary_pegged_away, market_pegged, midpoint_pegged, peg_at_limit, peg_falls_back, peg_unpriced,
    peg_held, peg_waits, peg_timed_out, fixed_no_midpoint, fixed_moved, fixed_passed, collar_whole, collar_rest,
    collar_discretion, update_cap,
    refill_below_lot, refill_when_empty, range_too_wide, odd_lot_refused, odd_lot_shows_all, discretion_takes,
    discretion_short, minimum_invalid, minimum_unmet, minimum_behind, trade_now_takes,
    inside_level, inside_waits, inside_posts, inside_not_ioc, inside_one_level, dmm_barred,
    stop_waits, stop_by_sale, stop_by_quote, bulk_withdrawn,
    lop_exceeded, lop_reached, collared, drilled, drilled_further, too_wide, band_caps, band_lifted, band_cancels,
    band_stops, bands_set, limit_state, straddle, within_bands, paused, pause_extended, pause_over,
    short_sales_restricted, short_sale_floor, short_sale_lifted,
    risk_restricted, risk_not_easy, risk_hard, risk_adv, risk_fat_finger, risk_port_rate, risk_symbol_rate,
    risk_blocked, risk_breach_cancels, exposure_near, exposure_breached, risk_market_impact, risk_duplicate,
    risk_order_type, risk_max_shares, risk_max_notional, disconnected, killed, risk_not_clearer,
    count
};
// clang-format on

/// What a protocol or a report needs to know of an event, where its kind and its reason do not say. They ask for this
/// and never for the cause, so a new sentence can share the codes of an old one.
enum class Circumstance : std::uint8_t {
    none,
    // Of a trade
    in_auction,  ///< The first fact is the auction.
    sweep,       ///< An intermarket sweep passed over a protected quote.
    discretion,  ///< Past the taker's own price. The second fact is 1 if it was a sweep as well.
    // Of a cancel
    auction_leftover,  ///< The order's auction is over, or was not held.
    locked_in,         ///< The firm's cancel had to wait for an auction.
    failed_replace,
    emptied_by_replace,
    locks_this_book,
    locks_away_market,
    // Of a rejection
    bad_feature,  ///< The first fact is the Feature.
    bad_minimum,
    bad_reserve,
    midpoint_too_low,
    unusable_nbbo,  ///< The first two facts are the bid and the offer.
    late_for_auction,
    no_reference_price,
    about_firm,  ///< The event's id is a firm's.
    // Of other events
    capped_by_regulation,  ///< A price band or the short sale rule has moved the order's price.
    market_wide,           ///< A circuit breaker. The first fact is its level.
    limit_breached,
};

struct Sentence {
    Cause cause;
    std::string_view name;  ///< By which a rulebook gives it a source of its own.
    std::string_view rule;
    std::string_view text;  ///< explain.hpp describes the placeholders.
    Circumstance circumstance = Circumstance::none;
};

std::span<const Sentence> all_sentences();
/// The cause must not be Cause::none.
const Sentence& sentence_of(Cause cause);

/// Did a rule decide this event?
inline bool is_explained(const Event& event) { return event.cause != Cause::none; }
inline Circumstance circumstance_of(const Event& event) {
    return is_explained(event) ? sentence_of(event.cause).circumstance : Circumstance::none;
}

/// A cause, with the numbers that its sentence needs.
struct Why {
    Cause cause = Cause::none;
    std::array<std::int64_t, 3> facts{};
};

/// An enumerator as one of those numbers.
template <class Enum>
constexpr std::int64_t fact(Enum value) {
    return static_cast<std::int64_t>(value);
}

/// Why an order is rejected or cancelled. The default value refuses nothing.
struct Refusal {
    Reason reason = Reason::none;
    Why why{};

    explicit operator bool() const { return unlikely(reason != Reason::none); }
};

}  // namespace venuesim

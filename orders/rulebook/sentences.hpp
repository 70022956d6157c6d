// A cause is one sentence of one rule. Events carry the cause and its numbers, and no text.
#pragma once

#include <array>
#include <span>
#include <string_view>

#include "orders/base/likely.hpp"
#include "orders/base/price.hpp"
#include "venuesim/events.hpp"

namespace venuesim {

// Those that are no one feature's, grouped and ordered as in sentences.cpp.
// clang-format off
enum class Cause : std::uint16_t {
    none,
    size_out_of_range, price_out_of_range, off_tick, id_used, id_not_rising, no_such_order, not_offered, not_on_flite,
    not_on_old_ouch, conflict, needs, market_makers_only, barred_by_role,
    before_hours, outside_hours, market_outside_hours, peg_outside_hours, awaits_open, awaits_session,
    cannot_await_session, ends_with_market_hours, ends_with_system_hours,
    closed_today, day_starts, ends_with_day, day_ends_halt, day_ends_restriction, ends_with_series, series_has_expired,
    refused_in_halt, market_refused_in_halt, market_awaits_reopening, halted_elsewhere, halt_ends_midpoint,
    halt_ends_hidden, halt_over, operational_halt, quoting, quoting_in_collars, quoting_extended, collars_widened, quoting_over,
    breaker_tripped, breaker_closes, breaker_over,
    no_such_auction, no_imbalance_only, awaits_cross, cross_priced, cross_priced_in_range, cross_tie_broken,
    cross_tie_broken_in_range, cross_empty, cross_out_of_range, cross_trade, cross_trade_displayed_first,
    cross_trade_by_time, cross_trade_recorded, auction_clears, auction_clears_lowest, auction_trades_most,
    auction_trade, closing_auction_trade, cross_leftover, cross_in_halt,
    cross_cut_off, late_order_unpriced, late_order_capped, late_open_capped, late_open_offsets, nothing_to_offset,
    adds_to_imbalance, locked_in, day_order_locked_in, cancel_after_cross, opening_tests_failed,
    imbalance, imbalance_with_book, imbalance_better_priced, significant_imbalance, imbalance_unpriced, no_imbalance,
    nothing_paired,
    displayed_first, hidden_next, pro_rata_share, odd_lot_last, setter_share, customer_first, entitlement,
    setter_first, parity_turn, market_first, others_passed_over,
    ioc_rest, fok_short, expired, expiry_passed, market_rest, market_no_quote, market_level, market_waits,
    user_cancel, replaced_to_filled, kept_by_size_cut, kept_by_term, kept_unchanged, lost_by_term, lost_by_size,
    lost_by_no_change, lost_by_ouch, lost_always, peg_type_fixed, failed_replace,
    self_trade_newest, self_trade_oldest, self_trade_decrement,
    trade_through, prints_at_nbbo, passed_at_nbbo, prints_behind_rival, quote_lifted, iso_trade, iso_outside,
    returned_immediate, routed, shares_returned, shares_away, rerouted,
    slid, works_where_shown, adjusted, nowhere_to_slide, unlock_cancels, displayed_behind, hidden_locks, hidden_crossed,
    update_cap, bulk_withdrawn,
    lop_exceeded, lop_reached, too_wide, band_caps, band_lifted, band_cancels,
    band_stops, bands_set, upper_band_set, limit_state, limit_state_over, straddle, within_bands, paused,
    paused_until_close, paused_without_auction, pause_extended, pause_over,
    short_sales_restricted, short_sale_floor, short_sale_lifted, short_sale_passed, reserve_above_bid,
    risk_restricted, risk_not_easy, risk_hard, risk_adv, risk_fat_finger, risk_port_rate, risk_symbol_rate,
    risk_blocked, risk_breach_cancels, exposure_near, exposure_breached, risk_market_impact, risk_duplicate,
    risk_order_type, risk_max_shares, risk_max_notional, disconnected, killed, risk_not_clearer,
    operator_fill, fill_too_large, fill_needs_price, fill_through_limit, operator_reset, operator_reject,
    no_short_sales, minimum_ignored, self_trade_smallest, self_trade_both, adjusted_once, would_lock_away,
    would_lock_book, bulk_two_roots, behind_maker, maker_in_the_way, maker_gone, quote_too_far, put_over_strike,
    call_over_underlying, no_bid, no_bid_rests, underlying_limited,
    refused_while_queuing, queues_without_composite, queues_crossed, queues_too_wide, forced_open, rotation_priced,
    rotation_trade, rotation_over, awaits_release, released_for_close,
    series_closed, small_order, monitor_tripped, monitor_cancels, locked_by_monitor, purged, locked_by_purge,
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
    operational_halt,
    limit_breached,
    significant_imbalance,
    monitor_tripped,  ///< An alert whose first fact is a MonitorLimit, and not a Measure.
};

struct Sentence {
    Cause cause;
    std::string_view name;  ///< By which a rulebook gives it a source of its own.
    std::string_view rule;
    std::string_view text;  ///< explain.hpp describes the placeholders.
    Circumstance circumstance = Circumstance::none;

    constexpr operator Cause() const { return cause; }
};

/// Makes one of a feature's sentences. Its cause comes from its name, so that no central list has to number it.
constexpr Sentence sentence(std::string_view name, std::string_view rule, std::string_view text,
                            Circumstance circumstance = Circumstance::none) {
    std::uint32_t hash = 2'166'136'261;  // FNV-1a
    for (const char letter : name) hash = (hash ^ static_cast<std::uint8_t>(letter)) * 16'777'619;
    return {static_cast<Cause>(0x8000U | (hash >> 17U)), name, rule, text, circumstance};
}

/// Those that are no one feature's, in the order of Cause. catalogue.hpp has them all.
std::span<const Sentence> general_sentences();

/// Did a rule decide this event?
inline bool is_explained(const Event& event) { return event.cause != Cause::none; }

/// A cause, with the numbers that its sentence needs.
struct Why {
    Cause cause = Cause::none;
    std::array<std::int64_t, 3> facts{};

    /// This explanation, or `other` if there is none.
    [[nodiscard]] Why or_else(const Why& other) const { return is_given() ? *this : other; }
    [[nodiscard]] bool is_given() const { return cause != Cause::none; }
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

// The sentence for each cause. explain.hpp describes the placeholders.
#include "orders/rulebook/sentences.hpp"

#include <algorithm>
#include <array>

namespace venuesim {
namespace {

// clang-format off
constexpr auto causes = std::to_array<Sentence>({
    {Cause::none, "none", "order-ids", ""},

    {Cause::size_out_of_range, "size-out-of-range", "order-limits", "size {0:#} is outside the range 1 to {1:#}"},
    {Cause::price_out_of_range, "price-out-of-range", "order-limits", "price {0:$} is outside the range 0.0001 to {1:$}"},
    {Cause::off_tick, "off-tick", "tick-size", "price {0:$} is not a multiple of the {1:$} increment"},
    {Cause::id_used, "id-used", "order-ids", "this id has been used before, and an id names one order only"},
    {Cause::id_not_rising, "id-not-rising", "order-ids", "ids must rise from 1, and this one is not above that of the last order accepted"},
    {Cause::no_such_order, "no-such-order", "order-ids", "the firm has no open order with this id"},
    {Cause::not_offered, "not-offered", "order-types", "this venue does not offer {0:feature}", Circumstance::bad_feature},
    {Cause::not_on_flite, "not-on-flite", "flite", "FLITE cannot carry {0:feature}", Circumstance::bad_feature},
    {Cause::not_on_old_ouch, "not-on-old-ouch", "ouch-upgrade", "before the 2022 upgrade of OUCH, this protocol could not carry {0:feature}"},
    {Cause::conflict, "conflict", "order-types", "{0:feature} cannot be combined with {1:feature}", Circumstance::bad_feature},
    {Cause::needs, "needs", "order-types", "{0:feature} cannot be used without {1:feature}", Circumstance::bad_feature},
    {Cause::market_makers_only, "market-makers-only", "order-types", "only a market maker may use {0:feature}"},

    {Cause::outside_hours, "outside-hours", "sessions", "it is {time}, and the venue takes this order from {0:t} until {1:t} only"},
    {Cause::awaits_open, "awaits-open", "sessions", "a day order entered at {time} waits for the open at {0:t}"},
    {Cause::refused_in_halt, "refused-in-halt", "halts", "{symbol} is halted, and an order that must trade at once or needs a midpoint cannot wait"},
    {Cause::halt_ends_midpoint, "halt-ends-midpoint", "halts", "{symbol} is halted, so there is no midpoint to peg to"},
    {Cause::halt_over, "halt-over", "halts", "trading has resumed, and this order is marketable"},

    {Cause::breaker_tripped, "breaker-tripped", "circuit-breakers", "the S&P 500 is down {1:%}, which trips level {0:#} and halts all trading until {2:t}", Circumstance::market_wide},
    {Cause::breaker_closes, "breaker-closes", "circuit-breakers", "the S&P 500 is down {1:%}, which trips level {0:#} and closes the market for the day", Circumstance::market_wide},
    {Cause::breaker_over, "breaker-over", "circuit-breakers", "the market-wide halt has run its 15 minutes"},

    {Cause::awaits_cross, "awaits-cross", "crosses", "it waits off the book for the {0:cross} cross"},
    {Cause::cross_priced, "cross-priced", "crosses", "the {0:cross} cross trades {qty} at {price}, the price that {1:tie}"},
    {Cause::cross_empty, "cross-empty", "crosses", "nothing could trade in the {0:cross} cross"},
    {Cause::cross_trade, "cross-trade", "crosses", "the {0:cross} cross fills market orders first, then better prices, then orders at {price} by time with hidden ones last", Circumstance::in_auction},
    {Cause::cross_leftover, "cross-leftover", "crosses", "the {0:cross} cross is over, and this order was for that cross alone", Circumstance::auction_leftover},
    {Cause::cross_in_halt, "cross-in-halt", "crosses", "{symbol} is halted, so there is no {0:cross} cross", Circumstance::auction_leftover},
    {Cause::cross_cut_off, "cross-cut-off", "cross-times", "it is {time}, and such an order for the {0:cross} cross must come before {1:t}", Circumstance::late_for_auction},
    {Cause::late_order_unpriced, "late-order-unpriced", "cross-times", "a limit-on-close order after {0:t} needs a reference price from then, and there was none", Circumstance::no_reference_price},
    {Cause::late_order_capped, "late-order-capped", "cross-times", "a late limit-on-close order is priced no further than the reference price {0:$}"},
    {Cause::locked_in, "locked-in", "cross-times", "from {1:t} an order for the {0:cross} cross cannot be changed"},
    {Cause::cancel_after_cross, "cancel-after-cross", "cross-times", "from {1:t} a cancel of an order for the {0:cross} cross takes effect only on what that cross leaves", Circumstance::locked_in},
    {Cause::opening_tests_failed, "opening-tests-failed", "opening-price-tests", "the opening price {0:$} is too far from the previous close, the last trade and the quote alike"},
    {Cause::imbalance, "imbalance", "imbalance-messages", "at {price}, {qty} shares are paired and {0:#} more to [buy|sell] are not"},
    {Cause::no_imbalance, "no-imbalance", "imbalance-messages", "{qty} shares are paired, and no order for the cross is left over"},

    {Cause::displayed_first, "displayed-first", "ranking", "the resting order was first in time among displayed [offers|bids] at {price}, and a trade prints at the resting price"},
    {Cause::hidden_next, "hidden-next", "ranking", "no displayed [offer|bid] was left at {price}, so hidden interest there trades in time order"},
    {Cause::pro_rata_share, "pro-rata-share", "pro-rata", "{1:#} trade at {price}, and the resting order's {0:#} is that share of the {2:#} there, rounded"},
    {Cause::odd_lot_last, "odd-lot-last", "pro-rata", "odd lots stay out of the pro rata at {price}, and go last, by size"},
    {Cause::setter_share, "setter-share", "price-setter", "the resting order set the best price {price}, so it gets at least 40% of the {1:#} that trade there"},
    {Cause::customer_first, "customer-first", "priority-customer", "a Priority Customer at {price} fills before all others, in time order"},
    {Cause::entitlement, "entitlement", "priority-customer", "the lead market maker is entitled to {qty} of the {1:#} left at {price} after customers"},
    {Cause::setter_first, "setter-first", "parity", "the resting order set the best price {price}, so it fills first and in full"},
    {Cause::parity_turn, "parity-turn", "parity", "at {price} round lots go in turn to the book, the DMM and each floor broker"},
    {Cause::market_first, "market-first", "ranking", "a waiting market order ranks ahead of all limit orders at {price}"},

    {Cause::ioc_rest, "ioc-rest", "time-in-force", "nothing more could trade at {0:$} or better, and an immediate-or-cancel order never rests"},
    {Cause::fok_short, "fok-short", "time-in-force", "only {0:#} of {qty} could trade at once, and a fill-or-kill order takes all or nothing"},
    {Cause::expired, "expired", "time-in-force", "its time in force ended at {time}"},
    {Cause::expiry_passed, "expiry-passed", "time-in-force", "its expiry {0:t} is not after the present time {time}"},
    {Cause::market_rest, "market-rest", "market-orders", "nothing more could trade, and a market order never rests here"},
    {Cause::market_no_quote, "market-no-quote", "market-orders", "there is no [NBO|NBB] for a market order to work at"},
    {Cause::market_level, "market-level", "market-orders", "a market order works one [NBO|NBB] at a time, and that is now {0:$}"},
    {Cause::market_waits, "market-waits", "market-orders", "the [NBO|NBB] {0:$} has nothing more for it, so it waits hidden for the next one"},

    {Cause::user_cancel, "user-cancel", "cancel", "the firm cancelled {qty} of the {0:#} that were open"},
    {Cause::replaced_to_filled, "replaced-to-filled", "replace", "the new total {0:#} is not above the {1:#} already done, so nothing stays open", Circumstance::emptied_by_replace},
    {Cause::kept_by_size_cut, "kept-by-size-cut", "replace", "it keeps its place: the open size fell from {0:#} to {qty}, and no term that costs priority changed"},
    {Cause::kept_by_term, "kept-by-term", "replace", "it keeps its place: a new {0:term} does not cost priority"},
    {Cause::kept_unchanged, "kept-unchanged", "replace", "it keeps its place: before 2022 a bulk [bid|offer] that changed nothing did not cost priority"},
    {Cause::lost_by_term, "lost-by-term", "replace", "it goes to the back of the queue: a new {0:term} costs priority"},
    {Cause::lost_by_size, "lost-by-size", "replace", "it goes to the back of the queue: the open size rose from {0:#} to {qty}"},
    {Cause::lost_by_no_change, "lost-by-no-change", "replace", "it goes to the back of the queue: a replace that changes nothing still costs priority"},
    {Cause::lost_by_ouch, "lost-by-ouch", "replace", "it goes to the back of the queue: an OUCH replace always takes a new time"},
    {Cause::peg_type_fixed, "peg-type-fixed", "replace", "a replace cannot change the kind of peg, or move an order to the other side"},
    {Cause::failed_replace, "failed-replace", "replace", "the replace was refused, and such a refusal also cancels the original order", Circumstance::failed_replace},

    {Cause::self_trade_newest, "self-trade-newest", "self-trade", "it would have traded {0:#} at {1:$} with the firm's own order, and it is the newer of the two"},
    {Cause::self_trade_oldest, "self-trade-oldest", "self-trade", "it would have traded {0:#} at {1:$} with the firm's own order, and it is the older of the two"},
    {Cause::self_trade_decrement, "self-trade-decrement", "self-trade", "it would have traded {0:#} at {1:$} with the firm's own order, so both orders shrink by {qty}"},

    {Cause::trade_through, "trade-through", "protected-quotes", "trading at {0:$} would pass over a protected [offer|bid] of {1:$} on another market, and the order cannot rest"},
    {Cause::quote_lifted, "quote-lifted", "price-slide", "no away [offer|bid] holds it at {0:$} any longer, so it moves toward its limit"},
    {Cause::iso_trade, "iso-trade", "iso", "an intermarket sweep order may trade at {price} although another market [offers|bids] {0:$}", Circumstance::sweep},
    {Cause::routed, "routed", "routing", "{market} [offers|bids] {0:#} at {price}, and nothing as good is left on this book"},
    {Cause::shares_returned, "shares-returned", "routing", "{market} filled {0:#} of the {1:#} sent to it, and the rest come back"},
    {Cause::shares_away, "shares-away", "routing", "{qty} shares are at other markets, and any that come back will be cancelled"},
    {Cause::rerouted, "rerouted", "routing", "an away [offer|bid] of {0:$} locks or crosses it, and a STGY order routes again"},

    {Cause::slid, "slid", "price-slide", "{0:$} would lock or cross the away [offer|bid] {1:$}, so it ranks there, hidden, and shows at {shown}"},
    {Cause::adjusted, "adjusted", "price-slide", "{0:$} would lock or cross the away [offer|bid] {1:$}, so it ranks and shows at {price}"},
    {Cause::nowhere_to_slide, "nowhere-to-slide", "price-slide", "it would lock or cross the [offer|bid] {0:$}, and there is no valid price behind that"},
    {Cause::unlock_cancels, "unlock-cancels", "price-slide", "{0:$} is no longer locked, and the order asked to be cancelled when that happens"},
    {Cause::displayed_behind, "displayed-behind", "price-to-display", "{0:$} would lock or cross the away [offer|bid] {1:$}, so it ranks and shows at {price}"},
    {Cause::hidden_locks, "hidden-locks", "non-displayed", "a hidden order may lock the away [offer|bid] {1:$} but not cross it at {0:$}"},
    {Cause::hidden_crossed, "hidden-crossed", "non-displayed", "an away [offer|bid] of {1:$} crossed its price {0:$}, and an OUCH or FLITE order is not repriced"},

    {Cause::update_cap, "update-cap", "update-cap", "the venue has updated it {0:#} times, which is the cap"},

    {Cause::bulk_withdrawn, "bulk-withdrawn", "bulk", "the bulk message set this [bid|offer] to a size of zero"},

    {Cause::lop_exceeded, "lop-exceeded", "lop", "limit {price} is [above|below] the protection price {0:$} ([NBO|NBB] {1:$} [+|-] {2:margin})"},
    {Cause::lop_reached, "lop-reached", "lop", "limit {price} is at or [above|below] the protection price {0:$} ([NBO|NBB] {1:$} [+|-] {2:margin})"},
    {Cause::too_wide, "too-wide", "width-check", "the NBBO {0:$} x {1:$} is wider than the {2:$} allowed for a market order"},
    {Cause::band_caps, "band-caps", "luld", "{0:$} is [above|below] the [upper|lower] price band, so it is priced at the band {1:$}", Circumstance::capped_by_regulation},
    {Cause::band_lifted, "band-lifted", "luld", "the [upper|lower] price band no longer holds it at {0:$}, so it moves toward its limit"},
    {Cause::band_cancels, "band-cancels", "luld", "the [upper|lower] price band moved to {1:$}, through its price {0:$}, and a plain OUCH or FLITE order is repriced on entry only"},
    {Cause::band_stops, "band-stops", "luld", "nothing more could trade inside the [upper|lower] price band {0:$}, and the order cannot rest"},
    {Cause::bands_set, "bands-set", "luld-plan", "the reference price is {0:$}, and the bands lie {1:margin} on either side of it"},
    {Cause::limit_state, "limit-state", "luld-plan", "the [NBB|NBO] is at the [upper|lower] band {0:$}; trading pauses at {1:t} unless that ends"},
    {Cause::straddle, "straddle", "luld-plan", "the [NBB|NBO] {0:$} is [below the lower|above the upper] band {1:$}"},
    {Cause::within_bands, "within-bands", "luld-plan", "the NBBO is inside the bands again"},
    {Cause::paused, "paused", "luld-plan", "the limit state at {0:$} lasted 15 seconds, so trading pauses; it can reopen between {1:$} and {2:$}"},
    {Cause::pause_extended, "pause-extended", "luld-plan", "there is an imbalance, so the pause goes on for five more minutes, with collars of {1:$} and {2:$}"},
    {Cause::pause_over, "pause-over", "luld-plan", "the pause has run its time, and no imbalance is left"},
    {Cause::short_sales_restricted, "short-sales-restricted", "short-sale", "a sale at {0:$} is 10% or more below the previous close {1:$}"},
    {Cause::short_sale_floor, "short-sale-floor", "short-sale", "a restricted short sale may not trade or show at or below the NBB {0:$}", Circumstance::capped_by_regulation},
    {Cause::short_sale_lifted, "short-sale-lifted", "short-sale", "the short sale restriction no longer holds it at {0:$}, so it moves toward its limit"},

    {Cause::risk_restricted, "risk-restricted", "restricted-list", "{symbol} is on the firm's restricted list"},
    {Cause::risk_not_easy, "risk-not-easy", "borrow-list", "{symbol} is not on the firm's easy-to-borrow list, so it may not be sold short"},
    {Cause::risk_hard, "risk-hard", "borrow-list", "{symbol} is on the firm's hard-to-borrow list, so it may not be sold short"},
    {Cause::risk_adv, "risk-adv", "adv-check", "size {qty} is over {0:#}, the firm's limit of {1:%} of a daily volume of {2:#}"},
    {Cause::risk_fat_finger, "risk-fat-finger", "fat-finger", "limit {price} is [above|below] the firm's threshold {0:$} ([NBO|NBB] {1:$} [+|-] {2:margin})"},
    {Cause::risk_port_rate, "risk-port-rate", "rate-threshold", "the port has already sent its limit of {0:#} orders and replaces in the last {1:d}"},
    {Cause::risk_symbol_rate, "risk-symbol-rate", "rate-threshold", "the firm has already sent its limit of {0:#} orders and replaces for {symbol} in the last {1:d}"},
    {Cause::risk_blocked, "risk-blocked", "gross-exposure", "gross {0:measure} exposure reached {1:$}, over the limit of {2:$}, and new orders are refused until a limit is set again"},
    {Cause::risk_breach_cancels, "risk-breach-cancels", "gross-exposure", "gross {0:measure} exposure reached {1:$}, over the limit of {2:$}, and the firm asked for its orders to be cancelled then"},
    {Cause::exposure_near, "exposure-near", "exposure-alerts", "gross {0:measure} exposure {1:$} has reached {qty}% of the limit of {2:$}"},
    {Cause::exposure_breached, "exposure-breached", "exposure-alerts", "gross {0:measure} exposure {1:$} is over the limit of {2:$}", Circumstance::limit_breached},
    {Cause::risk_market_impact, "risk-market-impact", "market-impact", "limit {price} is [above|below] the [upper|lower] price band {0:$}, and the firm has the market impact check on"},
    {Cause::risk_duplicate, "risk-duplicate", "duplicate-control", "the same order was accepted {0:d} ago, inside the firm's window of {1:d}"},
    {Cause::risk_order_type, "risk-order-type", "order-type-check", "the firm has blocked {0:blocked} orders"},
    {Cause::risk_max_shares, "risk-max-shares", "max-shares", "size {qty} is over the firm's limit of {0:#} for one order"},
    {Cause::risk_max_notional, "risk-max-notional", "max-notional", "{qty} at {0:$} is worth {1:$}, over the firm's limit of {2:$} for one order"},
    {Cause::disconnected, "disconnected", "cancel-on-disconnect", "its port lost the connection, and the firm asked for its orders to be cancelled then"},
    {Cause::killed, "killed", "kill-switch", "the firm's kill switch is on"},
    {Cause::risk_not_clearer, "risk-not-clearer", "risk-sharing", "only a firm and its clearing member may read or change its risk settings", Circumstance::about_firm},
});
// clang-format on

constexpr bool in_enum_order() {
    return std::ranges::all_of(causes, [](const Sentence& info) { return &info == &causes[index(info.cause)]; });
}
static_assert(in_enum_order() && causes.size() == index(Cause::count));

}  // namespace

std::span<const Sentence> general_sentences() { return std::span(causes).subspan(1); }

}  // namespace venuesim

// The sentence for each cause. explain.hpp describes the placeholders.
#include "orders/rulebook/sentences.hpp"

#include <algorithm>
#include <array>

namespace venuesim {
namespace {

// clang-format off
constexpr auto causes = std::to_array<CauseInfo>({
    {Cause::none, Rule::order_ids, ""},

    {Cause::size_out_of_range, Rule::order_limits, "size {0:#} is outside the range 1 to {1:#}"},
    {Cause::price_out_of_range, Rule::order_limits, "price {0:$} is outside the range 0.0001 to {1:$}"},
    {Cause::off_tick, Rule::tick_size, "price {0:$} is not a multiple of the {1:$} increment"},
    {Cause::id_used, Rule::order_ids, "this id has been used before, and an id names one order only"},
    {Cause::no_such_order, Rule::order_ids, "the firm has no open order with this id"},
    {Cause::not_offered, Rule::order_types, "this venue does not offer {0:feature}"},
    {Cause::not_on_flite, Rule::flite, "FLITE cannot carry {0:feature}"},
    {Cause::not_on_old_ouch, Rule::ouch_upgrade, "before the 2022 upgrade of OUCH, this protocol could not carry {0:feature}"},
    {Cause::conflict, Rule::order_types, "{0:feature} cannot be combined with {1:feature}"},
    {Cause::needs, Rule::order_types, "{0:feature} cannot be used without {1:feature}"},
    {Cause::market_makers_only, Rule::order_types, "only a market maker may use {0:feature}"},

    {Cause::outside_hours, Rule::sessions, "it is {time}, and the venue takes this order from {0:t} until {1:t} only"},
    {Cause::awaits_open, Rule::sessions, "a day order entered at {time} waits for the open at {0:t}"},
    {Cause::refused_in_halt, Rule::halts, "{symbol} is halted, and an order that must trade at once or needs a midpoint cannot wait"},
    {Cause::halt_ends_midpoint, Rule::halts, "{symbol} is halted, so there is no midpoint to peg to"},
    {Cause::halt_over, Rule::halts, "trading has resumed, and this order is marketable"},

    {Cause::breaker_tripped, Rule::circuit_breakers, "the S&P 500 is down {1:%}, which trips level {0:#} and halts all trading until {2:t}"},
    {Cause::breaker_closes, Rule::circuit_breakers, "the S&P 500 is down {1:%}, which trips level {0:#} and closes the market for the day"},
    {Cause::breaker_over, Rule::circuit_breakers, "the market-wide halt has run its 15 minutes"},

    {Cause::awaits_cross, Rule::crosses, "it waits off the book for the {0:cross} cross"},
    {Cause::cross_priced, Rule::crosses, "the {0:cross} cross trades {qty} at {price}, the price that {1:tie}"},
    {Cause::cross_empty, Rule::crosses, "nothing could trade in the {0:cross} cross"},
    {Cause::cross_trade, Rule::crosses, "the {0:cross} cross fills market orders first, then better prices, then orders at {price} by time with hidden ones last"},
    {Cause::cross_leftover, Rule::crosses, "the {0:cross} cross is over, and this order was for that cross alone"},
    {Cause::cross_in_halt, Rule::crosses, "{symbol} is halted, so there is no {0:cross} cross"},
    {Cause::cross_cut_off, Rule::cross_times, "it is {time}, and such an order for the {0:cross} cross must come before {1:t}"},
    {Cause::late_order_unpriced, Rule::cross_times, "a limit-on-close order after {0:t} needs a reference price from then, and there was none"},
    {Cause::late_order_capped, Rule::cross_times, "a late limit-on-close order is priced no further than the reference price {0:$}"},
    {Cause::locked_in, Rule::cross_times, "from {1:t} an order for the {0:cross} cross cannot be changed"},
    {Cause::cancel_after_cross, Rule::cross_times, "from {1:t} a cancel of an order for the {0:cross} cross takes effect only on what that cross leaves"},
    {Cause::opening_tests_failed, Rule::opening_price_tests, "the opening price {0:$} is too far from the previous close, the last trade and the quote alike"},
    {Cause::imbalance, Rule::imbalance_messages, "at {price}, {qty} shares are paired and {0:#} more to [buy|sell] are not"},
    {Cause::no_imbalance, Rule::imbalance_messages, "{qty} shares are paired, and no order for the cross is left over"},

    {Cause::displayed_first, Rule::ranking, "the resting order was first in time among displayed [offers|bids] at {price}, and a trade prints at the resting price"},
    {Cause::hidden_next, Rule::ranking, "no displayed [offer|bid] was left at {price}, so hidden interest there trades in time order"},
    {Cause::pro_rata_share, Rule::pro_rata, "{1:#} trade at {price}, and the resting order's {0:#} is that share of the {2:#} there, rounded"},
    {Cause::odd_lot_last, Rule::pro_rata, "odd lots stay out of the pro rata at {price}, and go last, by size"},
    {Cause::setter_share, Rule::price_setter, "the resting order set the best price {price}, so it gets at least 40% of the {1:#} that trade there"},
    {Cause::customer_first, Rule::priority_customer, "a Priority Customer at {price} fills before all others, in time order"},
    {Cause::entitlement, Rule::priority_customer, "the lead market maker is entitled to {qty} of the {1:#} left at {price} after customers"},
    {Cause::setter_first, Rule::parity, "the resting order set the best price {price}, so it fills first and in full"},
    {Cause::parity_turn, Rule::parity, "at {price} round lots go in turn to the book, the DMM and each floor broker"},
    {Cause::market_first, Rule::ranking, "a waiting market order ranks ahead of all limit orders at {price}"},

    {Cause::ioc_rest, Rule::time_in_force, "nothing more could trade at {0:$} or better, and an immediate-or-cancel order never rests"},
    {Cause::fok_short, Rule::time_in_force, "only {0:#} of {qty} could trade at once, and a fill-or-kill order takes all or nothing"},
    {Cause::expired, Rule::time_in_force, "its time in force ended at {time}"},
    {Cause::expiry_passed, Rule::time_in_force, "its expiry {0:t} is not after the present time {time}"},
    {Cause::market_rest, Rule::market_orders, "nothing more could trade, and a market order never rests here"},
    {Cause::market_no_quote, Rule::market_orders, "there is no [NBO|NBB] for a market order to work at"},
    {Cause::market_level, Rule::market_orders, "a market order works one [NBO|NBB] at a time, and that is now {0:$}"},
    {Cause::market_waits, Rule::market_orders, "the [NBO|NBB] {0:$} has nothing more for it, so it waits hidden for the next one"},

    {Cause::user_cancel, Rule::cancel, "the firm cancelled {qty} of the {0:#} that were open"},
    {Cause::replaced_to_filled, Rule::replace, "the new total {0:#} is not above the {1:#} already done, so nothing stays open"},
    {Cause::kept_by_size_cut, Rule::replace, "it keeps its place: the open size fell from {0:#} to {qty}, and no term that costs priority changed"},
    {Cause::kept_by_term, Rule::replace, "it keeps its place: a new {0:term} does not cost priority"},
    {Cause::kept_unchanged, Rule::replace, "it keeps its place: before 2022 a bulk [bid|offer] that changed nothing did not cost priority"},
    {Cause::lost_by_term, Rule::replace, "it goes to the back of the queue: a new {0:term} costs priority"},
    {Cause::lost_by_size, Rule::replace, "it goes to the back of the queue: the open size rose from {0:#} to {qty}"},
    {Cause::lost_by_no_change, Rule::replace, "it goes to the back of the queue: a replace that changes nothing still costs priority"},
    {Cause::lost_by_ouch, Rule::replace, "it goes to the back of the queue: an OUCH replace always takes a new time"},
    {Cause::peg_type_fixed, Rule::replace, "a replace cannot change the kind of peg, or move an order to the other side"},
    {Cause::failed_replace, Rule::replace, "the replace was refused, and such a refusal also cancels the original order"},

    {Cause::self_trade_newest, Rule::self_trade, "it would have traded {0:#} at {1:$} with the firm's own order, and it is the newer of the two"},
    {Cause::self_trade_oldest, Rule::self_trade, "it would have traded {0:#} at {1:$} with the firm's own order, and it is the older of the two"},
    {Cause::self_trade_decrement, Rule::self_trade, "it would have traded {0:#} at {1:$} with the firm's own order, so both orders shrink by {qty}"},

    {Cause::trade_through, Rule::protected_quotes, "trading at {0:$} would pass over a protected [offer|bid] of {1:$} on another market, and the order cannot rest"},
    {Cause::quote_lifted, Rule::price_slide, "no away [offer|bid] holds it at {0:$} any longer, so it moves toward its limit"},
    {Cause::iso_trade, Rule::iso, "an intermarket sweep order may trade at {price} although another market [offers|bids] {0:$}"},
    {Cause::routed, Rule::routing, "{market} [offers|bids] {0:#} at {price}, and nothing as good is left on this book"},
    {Cause::shares_returned, Rule::routing, "{market} filled {0:#} of the {1:#} sent to it, and the rest come back"},
    {Cause::shares_away, Rule::routing, "{qty} shares are at other markets, and any that come back will be cancelled"},
    {Cause::rerouted, Rule::routing, "an away [offer|bid] of {0:$} locks or crosses it, and a STGY order routes again"},

    {Cause::slid, Rule::price_slide, "{0:$} would lock or cross the away [offer|bid] {1:$}, so it ranks there, hidden, and shows at {shown}"},
    {Cause::adjusted, Rule::price_slide, "{0:$} would lock or cross the away [offer|bid] {1:$}, so it ranks and shows at {price}"},
    {Cause::nowhere_to_slide, Rule::price_slide, "it would lock or cross the [offer|bid] {0:$}, and there is no valid price behind that"},
    {Cause::unlock_cancels, Rule::price_slide, "{0:$} is no longer locked, and the order asked to be cancelled when that happens"},
    {Cause::displayed_behind, Rule::price_to_display, "{0:$} would lock or cross the away [offer|bid] {1:$}, so it ranks and shows at {price}"},
    {Cause::hidden_locks, Rule::non_displayed, "a hidden order may lock the away [offer|bid] {1:$} but not cross it at {0:$}"},
    {Cause::hidden_crossed, Rule::non_displayed, "an away [offer|bid] of {1:$} crossed its price {0:$}, and an OUCH or FLITE order is not repriced"},

    {Cause::stepped_back, Rule::post_only, "{0:$} would lock or cross this book's displayed [offer|bid] {1:$}, so it posts at {price}"},
    {Cause::post_only_cancels, Rule::post_only, "{0:$} would lock or cross this book's displayed [offer|bid] {1:$}, and the order asked to be cancelled instead"},
    {Cause::post_only_cancels_away, Rule::post_only, "{0:$} would lock or cross the away [offer|bid] {1:$}, and the order asked to be cancelled instead"},
    {Cause::post_only_takes, Rule::post_only, "{price} improves on its limit {0:$} by at least {1:$}, which is enough for a Post-Only order to take"},
    {Cause::midpoint_crosses, Rule::midpoint_post_only, "its price {0:$} crosses the resting order at {price}; had it only locked, it would have posted"},
    {Cause::midpoint_too_low, Rule::midpoint_post_only, "its price would be {0:$}, and a Midpoint Peg Post-Only order must be priced above 1.00"},

    {Cause::maker_priced, Rule::market_maker_peg, "it quotes the Designated Percentage, {1:%}, [below|above] the reference price {0:$}"},
    {Cause::maker_no_reference, Rule::market_maker_peg, "there is neither [an NBB|an NBO] nor a last sale to quote from"},
    {Cause::maker_past_limit, Rule::market_maker_peg, "it would have to quote {0:$}, which is past its limit {1:$}"},

    {Cause::primary_pegged, Rule::pegging, "a primary peg follows its own side: [NBB|NBO] {0:$}{1:offset}"},
    {Cause::primary_pegged_away, Rule::pegging, "this primary peg follows other markets, never itself: best away [bid|offer] {0:$}{1:offset}"},
    {Cause::market_pegged, Rule::pegging, "a market peg follows the far side: [NBO|NBB] {0:$}{1:offset}"},
    {Cause::midpoint_pegged, Rule::pegging, "the midpoint of the NBBO {0:$} x {1:$} is {2:$}"},
    {Cause::peg_at_limit, Rule::pegging, "the pegged price {0:$} is past its limit, so it stays at the limit {1:$}"},
    {Cause::peg_falls_back, Rule::pegging, "there is no price to peg to, so this routable peg stands at its limit {0:$}"},
    {Cause::peg_unpriced, Rule::pegging, "the NBBO {0:$} x {1:$} gives it no price, and a routable or immediate peg cannot wait for one"},
    {Cause::peg_held, Rule::peg_hold, "the NBBO {0:$} x {1:$} gives it no price, so it waits off the book until {2:t} at most"},
    {Cause::peg_waits, Rule::peg_hold, "the NBBO {0:$} x {1:$} gives it no price, so it waits off the book for one"},
    {Cause::peg_timed_out, Rule::peg_hold, "no price to peg to appeared within {0:d}"},
    {Cause::fixed_no_midpoint, Rule::fixed_midpoint, "the NBBO {0:$} x {1:$} is crossed or one-sided, and a Fixed Midpoint order needs a midpoint"},
    {Cause::fixed_moved, Rule::fixed_midpoint, "the midpoint moved from {0:$} to {1:$}, and a Fixed Midpoint order is never repriced"},
    {Cause::fixed_passed, Rule::fixed_midpoint, "the midpoint {1:$} is now [below|above] {0:$}, where this Fixed Midpoint order rests at its limit"},
    {Cause::collar_whole, Rule::peg_collar, "pegged price {price} is through the collar {0:$} ([NBO|NBB] {1:$} [+|-] {2:margin})"},
    {Cause::collar_rest, Rule::peg_collar, "pegged price {price} is through the collar {0:$} ([NBO|NBB] {1:$} [+|-] {2:margin}), and nothing more can trade inside it"},
    {Cause::collar_discretion, Rule::peg_collar, "discretionary price {price} is through the collar {0:$} ([NBO|NBB] {1:$} [+|-] {2:margin})"},
    {Cause::update_cap, Rule::update_cap, "the venue has updated it {0:#} times, which is the cap"},

    {Cause::refill_below_lot, Rule::reserve, "the displayed size fell to {0:#}, under a round lot of {1:#}, so {qty} come out of the reserve at the back of the queue"},
    {Cause::refill_when_empty, Rule::reserve, "the displayed size was used up, so {qty} come out of the reserve at the back of the queue"},
    {Cause::range_too_wide, Rule::reserve, "a random range of {0:#} could leave none of the displayed size {1:#}"},
    {Cause::odd_lot_refused, Rule::odd_lot_display, "displayed size {0:#} is under a round lot of {1:#}"},
    {Cause::odd_lot_shows_all, Rule::odd_lot_display, "displayed size {0:#} is under a round lot of {1:#}, so on RASH and FIX all {qty} are displayed"},
    {Cause::discretion_takes, Rule::discretion, "{price} is past its ordinary price {0:$} but inside its discretionary range"},
    {Cause::discretion_short, Rule::discretion, "discretionary price {0:$} is less aggressive than the order's own price {1:$}"},
    {Cause::minimum_invalid, Rule::minimum_quantity, "minimum {0:#} must be no more than the size {1:#}, and on OUCH a multiple of the round lot {2:#}"},
    {Cause::minimum_unmet, Rule::minimum_quantity, "its minimum of {0:#} could not be met at once, and an immediate or displayed order with a minimum never rests"},
    {Cause::minimum_behind, Rule::minimum_quantity, "the order at {1:$} is too small for its minimum, so it posts at {price} instead of {0:$}"},
    {Cause::trade_now_takes, Rule::trade_now, "an incoming order locked or crossed its hidden price {0:$}, so this Trade Now order turned taker"},

    {Cause::inside_level, Rule::inside_limit, "an Inside Limit order works one [NBO|NBB] at a time, and that is now {0:$}"},
    {Cause::inside_waits, Rule::inside_limit, "the [NBO|NBB] {0:$} is exhausted, so it is displayed there until the next one appears"},
    {Cause::inside_posts, Rule::inside_limit, "it is no longer marketable against the [NBO|NBB] ({0:$}), so it rests as an ordinary order"},
    {Cause::inside_not_ioc, Rule::inside_limit_ioc, "an Inside Limit order may be a routable IOC, but not a plain IOC or fill-or-kill"},
    {Cause::inside_one_level, Rule::inside_limit_ioc, "as a routable IOC it works only the first [NBO|NBB] ({0:$}), and the rest is cancelled"},
    {Cause::dmm_barred, Rule::dmm_orders, "a Designated Market Maker may not enter an Inside Limit order"},

    {Cause::stop_waits, Rule::stop_orders, "it waits off the book until the market is at or [above|below] its stop price {0:$}"},
    {Cause::stop_by_sale, Rule::stop_orders, "a sale at {1:$} is at or [above|below] its stop price {0:$}"},
    {Cause::stop_by_quote, Rule::stop_orders, "the [NBB|NBO] {1:$} is at or [above|below] its stop price {0:$}"},
    {Cause::bulk_withdrawn, Rule::bulk, "the bulk message set this [bid|offer] to a size of zero"},

    {Cause::lop_exceeded, Rule::lop, "limit {price} is [above|below] the protection price {0:$} ([NBO|NBB] {1:$} [+|-] {2:margin})"},
    {Cause::lop_reached, Rule::lop, "limit {price} is at or [above|below] the protection price {0:$} ([NBO|NBB] {1:$} [+|-] {2:margin})"},
    {Cause::collared, Rule::trading_collar, "it may not trade at or [above|below] the trading collar {0:$} (last sale {1:$} [+|-] {2:margin})"},
    {Cause::drilled, Rule::drill_through, "it may trade no further than {0:$} for now, and that limit moves by {1:$} each second"},
    {Cause::drilled_further, Rule::drill_through, "another second has passed, so it moves on from {0:$} toward its limit"},
    {Cause::too_wide, Rule::width_check, "the NBBO {0:$} x {1:$} is wider than the {2:$} allowed for a market order"},
    {Cause::band_caps, Rule::luld, "{0:$} is [above|below] the [upper|lower] price band, so it is priced at the band {1:$}"},
    {Cause::band_lifted, Rule::luld, "the [upper|lower] price band no longer holds it at {0:$}, so it moves toward its limit"},
    {Cause::band_cancels, Rule::luld, "the [upper|lower] price band moved to {1:$}, through its price {0:$}, and a plain OUCH or FLITE order is repriced on entry only"},
    {Cause::band_stops, Rule::luld, "nothing more could trade inside the [upper|lower] price band {0:$}, and the order cannot rest"},
    {Cause::bands_set, Rule::luld_plan, "the reference price is {0:$}, and the bands lie {1:margin} on either side of it"},
    {Cause::limit_state, Rule::luld_plan, "the [NBB|NBO] is at the [upper|lower] band {0:$}; trading pauses at {1:t} unless that ends"},
    {Cause::straddle, Rule::luld_plan, "the [NBB|NBO] {0:$} is [below the lower|above the upper] band {1:$}"},
    {Cause::within_bands, Rule::luld_plan, "the NBBO is inside the bands again"},
    {Cause::paused, Rule::luld_plan, "the limit state at {0:$} lasted 15 seconds, so trading pauses; it can reopen between {1:$} and {2:$}"},
    {Cause::pause_extended, Rule::luld_plan, "there is an imbalance, so the pause goes on for five more minutes, with collars of {1:$} and {2:$}"},
    {Cause::pause_over, Rule::luld_plan, "the pause has run its time, and no imbalance is left"},
    {Cause::short_sales_restricted, Rule::short_sale, "a sale at {0:$} is 10% or more below the previous close {1:$}"},
    {Cause::short_sale_floor, Rule::short_sale, "a restricted short sale may not trade or show at or below the NBB {0:$}"},
    {Cause::short_sale_lifted, Rule::short_sale, "the short sale restriction no longer holds it at {0:$}, so it moves toward its limit"},

    {Cause::risk_restricted, Rule::restricted_list, "{symbol} is on the firm's restricted list"},
    {Cause::risk_not_easy, Rule::borrow_list, "{symbol} is not on the firm's easy-to-borrow list, so it may not be sold short"},
    {Cause::risk_hard, Rule::borrow_list, "{symbol} is on the firm's hard-to-borrow list, so it may not be sold short"},
    {Cause::risk_adv, Rule::adv_check, "size {qty} is over {0:#}, the firm's limit of {1:%} of a daily volume of {2:#}"},
    {Cause::risk_fat_finger, Rule::fat_finger, "limit {price} is [above|below] the firm's threshold {0:$} ([NBO|NBB] {1:$} [+|-] {2:margin})"},
    {Cause::risk_port_rate, Rule::rate_threshold, "the port has already sent its limit of {0:#} orders and replaces in the last {1:d}"},
    {Cause::risk_symbol_rate, Rule::rate_threshold, "the firm has already sent its limit of {0:#} orders and replaces for {symbol} in the last {1:d}"},
    {Cause::risk_blocked, Rule::gross_exposure, "gross {0:measure} exposure reached {1:$}, over the limit of {2:$}, and new orders are refused until a limit is set again"},
    {Cause::risk_breach_cancels, Rule::gross_exposure, "gross {0:measure} exposure reached {1:$}, over the limit of {2:$}, and the firm asked for its orders to be cancelled then"},
    {Cause::exposure_near, Rule::exposure_alerts, "gross {0:measure} exposure {1:$} has reached {qty}% of the limit of {2:$}"},
    {Cause::exposure_breached, Rule::exposure_alerts, "gross {0:measure} exposure {1:$} is over the limit of {2:$}"},
    {Cause::risk_market_impact, Rule::market_impact, "limit {price} is [above|below] the [upper|lower] price band {0:$}, and the firm has the market impact check on"},
    {Cause::risk_duplicate, Rule::duplicate_control, "the same order was accepted {0:d} ago, inside the firm's window of {1:d}"},
    {Cause::risk_order_type, Rule::order_type_check, "the firm has blocked {0:blocked} orders"},
    {Cause::risk_max_shares, Rule::max_shares, "size {qty} is over the firm's limit of {0:#} for one order"},
    {Cause::risk_max_notional, Rule::max_notional, "{qty} at {0:$} is worth {1:$}, over the firm's limit of {2:$} for one order"},
    {Cause::disconnected, Rule::cancel_on_disconnect, "its port lost the connection, and the firm asked for its orders to be cancelled then"},
    {Cause::killed, Rule::kill_switch, "the firm's kill switch is on"},
    {Cause::risk_not_clearer, Rule::risk_sharing, "only a firm and its clearing member may read or change its risk settings"},
});
// clang-format on

constexpr bool in_enum_order() {
    return std::ranges::all_of(causes, [](const CauseInfo& info) { return &info == &causes[index(info.cause)]; });
}
static_assert(in_enum_order() && causes.size() == index(Cause::count));

}  // namespace

std::span<const CauseInfo> all_causes() { return causes; }

}  // namespace venuesim

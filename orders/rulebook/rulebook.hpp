// A rulebook is a value: what is permitted, a choice wherever venues differ, and a source for each
// rule. Code switches on the choices, never on the venue's name.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "orders/base/price_tables.hpp"
#include "orders/rulebook/by_protocol.hpp"
#include "orders/rulebook/conflicts.hpp"
#include "orders/rulebook/feature_set.hpp"
#include "orders/rulebook/fees.hpp"
#include "orders/rulebook/listing.hpp"
#include "orders/rulebook/sources.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {

/// `retreat` is `comply`, but an order gives up its hidden price when an away quote reaches its displayed one.
enum class Sliding : std::uint8_t { comply, adjust, retreat };
/// One that is `resting` is displayed at its drill-through price.
enum class MarketOrders : std::uint8_t { immediate, working, resting };
/// Where pegs are `passive`, a primary peg follows away quotes, a market peg is hidden, and a midpoint peg has no
/// price in a locked market.
enum class PegStyle : std::uint8_t { active, passive };
/// A minimum that `shrinks` follows the shares that are left. A `strict` one is NYSE's minimum trade size. With
/// `ioc_only` it is dropped from any order but an IOC.
enum class MinimumStyle : std::uint8_t { shrinks, strict, ioc_only };
enum class Refill : std::uint8_t { below_lot, when_empty };
enum class OddLotDisplay : std::uint8_t { allow, reject, by_protocol };
enum class RandomTop : std::uint8_t { symmetric, lot_lower };
enum class ReplacePriority : std::uint8_t { size, size_marking, size_floor_stop, never };
enum class Lop : std::uint8_t { off, flat, tiered, premium };
enum class ProRataRounding : std::uint8_t { down, nearest };
enum class BorrowList : std::uint8_t { either, easy, hard };

inline constexpr Nanos forever = -1;

/// The days on which a venue is closed, or closes early. The lists are sorted.
struct Calendar {
    bool is_us = false;  ///< Weekends, and the US exchanges' holidays and half days.
    std::vector<Date> holidays;
    std::vector<Date> half_days;
};

using ByRole = std::array<Features, index(Role::customer) + 1>;

/// How orders are handled according to the protocol that they came by.
struct ProtocolRules {
    ByProtocol<Features> refused;  ///< What each cannot carry.
    ByProtocol<Features> refused_before_upgrade;
    Protocols fixed_before_upgrade;  ///< Every midpoint order is Fixed.
    Protocols reprice_once;          ///< A plain order is repriced on entry only.
    Protocols minimum_in_lots;       ///< A minimum that is not in round lots is refused.
    Protocols minimum_rounds_down;   ///< To round lots.
    Protocols replace_loses_place;
    Protocols replace_counts_decrements;  ///< Its total includes the shares that self-trade prevention took.
    Protocols bad_replace_cancels;        ///< An invalid replace also cancels the order.
    Protocols lop_replace_cancels;        ///< So does one that fails price protection.
};

/// How far a Market Maker Peg quotes from its reference price.
struct MakerPegRules {
    Percent tier_1 = 0;
    Percent tier_1_wide = 0;  ///< Before `narrow_from`, and from `wide_from`.
    Percent tier_2 = 0;
    Percent tier_2_below_dollar = 0;
    Percent drift = 0;    ///< It moves when it is this much further away,
    Percent nearest = 0;  ///< or nearer than this.
    Nanos narrow_from = 0;
    Nanos wide_from = 0;
};

/// How an auction is held. Each time is a lead: how long before the auction it comes. A reopening has none.
struct AuctionRules {
    static constexpr std::size_t rotation = 2;

    std::size_t method = 0;  ///< Its place among auction_methods().
    Nanos lock_in = 0;       ///< From here orders for the auction cannot be changed.
    Nanos market_cut_off = 0;
    Nanos limit_cut_off = 0;
    Nanos imbalance_from = 0;
    Nanos imbalance_every = second;
    Nanos late_imbalance_every = second;  ///< From the cut-off for market orders.
    bool takes_imbalance_only = true;
};

/// The choices within Nasdaq's crosses.
struct CrossRules {
    bool reprices_late_opens = false;  ///< And takes one after the cut-off for limit orders as imbalance-only.
    bool displayed_first_at_close = false;
    bool early_prices = true;  ///< Messages before the cut-off for market orders have a near and a far price.
    bool halt_imbalance_counts_book = false;
};

/// How large a closing imbalance must be for late orders to be let in against it.
struct Significance {
    Money value = 0;
    Percent of_close_volume = 0;
    std::int64_t lots = 0;  ///< The whole test for a symbol whose closing volume is unknown.
};

/// The choices within an opening rotation.
struct RotationRules {
    Tiers widths;  ///< By the composite bid: how wide the composite market may be, and how wide the collar is.
    Nanos forced_after = 3 * minute;
};

/// The period that `reopen` starts.
struct QuotingRules {
    Nanos length = 5 * minute;
    bool has_collars = true;
    Tiers step;       ///< By the reference price: how far out the collars start, and their first move.
    Tiers late_step;  ///< Their later moves.
};

/// What is different in the option classes of some roots.
struct RootRules {
    std::vector<std::string> all_penny;
    std::vector<std::string> without_reserves;
    std::vector<std::string> wide_lop;
};

/// The falls in the S&P 500 that trip the market-wide circuit breakers.
inline constexpr std::array breaker_levels{7 * percent, 13 * percent, 20 * percent};

/// docs/reference/rulebooks.md describes each setting. orders/venues/defaults.json fills in the figures that have no
/// default here.
struct Rulebook {
    std::string name;
    std::string base;  ///< The built-in rulebook that this one started from.
    Features features{Feature::non_displayed, Feature::reserve, Feature::stop, Feature::route, Feature::minimum};

    Quantity size_limit = 999'999;
    Price price_limit = 1'999'999'900;
    Price low_price_limit = no_price;  ///< Takes its place in a symbol whose previous close is under `low_close`.
    Price low_close = 0;
    Quantity round_lot = 1;
    Ticks ticks = equity_ticks;

    bool sessions = false;
    Nanos system_open = time_of_day(4, 0);
    Nanos market_open = time_of_day(9, 30);
    Nanos market_close = time_of_day(16, 0);
    Nanos system_close = time_of_day(20, 0);
    Nanos early_open = 0;                           ///< Until then orders are taken, but wait.
    Tapes listed_tapes{Tape::a, Tape::b, Tape::c};  ///< Symbols on these are the venue's own, and have auctions.
    bool listed_trade_early = true;
    bool market_orders_wait = false;  ///< They trade in market hours only, and one for those hours may come early.
    bool pegs_wait = false;           ///< So may a peg.
    bool lop_awaits_session = false;  ///< An order that waits meets price protection when it can first trade.
    bool halt_takes_market_orders = false;

    bool protected_quotes = false;
    bool luld = false;
    bool short_sale_rule = false;
    bool protocol_rules = false;  ///< Whether `protocols` counts. Read that through by_protocol().
    bool upgraded_ouch = true;
    bool route_by_default = false;
    bool returns_keep_time = false;
    bool unchanged_bulk_keeps = false;
    Allocation allocation{};
    std::int64_t series_multiplier = 0;  ///< Shares to a contract; 0 where a name in OSI form is no series.
    Allocation series_allocation{};
    ProRataRounding pro_rata_rounding = ProRataRounding::down;
    Sliding sliding = Sliding::comply;
    MarketOrders market_orders = MarketOrders::immediate;
    ReplacePriority replace_priority = ReplacePriority::size;
    bool quotes_trigger_stops = false;
    bool stp_needs_both = true;  ///< Otherwise the taker's `stp=` keeps it from any order of its firm.

    Price post_only_improvement = cent;
    Percent post_only_fee_percent = 3'000;  ///< Below $1: the take fee plus the lost rebate.
    bool post_only_follows = false;         ///< It goes on toward its limit when what it stepped back from has gone.
    bool midpoint_alo = false;
    bool any_order_cancels_on_lock = false;
    bool minimum_lapses = false;
    MinimumStyle minimum_style = MinimumStyle::shrinks;
    bool pegs_need_clear_market = false;

    PegStyle peg_style = PegStyle::active;
    Nanos peg_hold = second;
    bool peg_collar = false;
    Percent peg_collar_percent = 5 * percent;
    Price peg_collar_floor = 25 * cent;
    std::int64_t max_updates = 10'000;
    std::int64_t max_peg_updates = 1'000;
    bool count_refills = false;

    Refill refill = Refill::when_empty;
    bool requeue_reserve = false;
    std::int64_t most_slices = 0;  ///< That one reserve order displays; 0 for any number.
    OddLotDisplay odd_lot_display = OddLotDisplay::allow;
    bool mixed_lot_display = false;
    RandomTop random_reserve_top = RandomTop::symmetric;
    std::int64_t seed = 1;

    Lop lop = Lop::off;
    Percent lop_percent = 10 * percent;
    Price lop_floor = 50 * cent;
    bool width_check = false;
    bool trading_collar = false;
    bool market_collar = false;
    Margin market_collar_margin{};  ///< Of the far quote.
    bool drill_through = false;

    bool takes_short_sales = true;
    bool post_only_takes = true;
    bool ioc_routes = false;    ///< Where orders route by default.
    bool adjusts_once = false;  ///< An order that slides has its limit lowered to the price that it would have locked.
    bool lock_rejects = false;  ///< With `on-lock=cancel`, an order that can do nothing but lock is not accepted.
    bool decrement_cancels_both = false;
    bool stops_in_market_hours = false;
    bool bulk_from_dmm = false;
    bool bulk_one_root = false;
    bool quotes_spare_makers = false;
    bool quote_check = false;
    Margin quote_check_margin{};  ///< Of the far quote.
    Price quote_check_cap = 0;
    Price no_bid_offer = no_price;  ///< With no bid and an offer this low, a market sell rests at the lowest increment.
    bool value_check = false;       ///< Nobody may pay more for an option than it can be worth.
    bool underlying_luld = false;
    std::optional<Tiers> lop_early_tiers;  ///< In place of `lop_premium_tiers`, before the open.
    Tiers lop_wide_tiers;                  ///< The same, for `roots.wide_lop`.
    RootRules roots;

    BorrowList borrow_list = BorrowList::either;
    Nanos rate_window = second;
    std::vector<std::int64_t> exposure_alerts{50, 75, 90};  ///< Rising percentages of a limit.

    ProtocolRules protocols;
    ByRole barred{};  ///< What a firm of each role may not use.
    Conflicts conflicts;
    Conflicts passive_peg_conflicts;     ///< With PegStyle::passive.
    Conflicts working_market_conflicts;  ///< With MarketOrders::working.
    MakerPegRules maker_peg;

    Tiers lop_tiers;          ///< By the far quote.
    Tiers lop_premium_tiers;  ///< By the order's limit.
    Margin width_allowed{};   ///< Of the midpoint.
    Price width_cap = 0;
    Tiers trading_collar_tiers;  ///< By the last sale.
    Tiers drill_through_steps;   ///< By the far quote.

    AuctionRules opening;
    AuctionRules closing;
    AuctionRules reopening;
    bool reopens_by_auction = true;
    Quantity auction_size_limit = 0;  ///< For orders that are for an auction alone; 0 if `size_limit` binds them too.
    bool day_orders_lock_in = false;
    bool feeds_every_symbol = false;  ///< The feed has imbalance messages even where no order waits.
    CrossRules cross;
    Significance significance;
    QuotingRules quoting;
    RotationRules rotation;
    Nanos on_close_release = 0;   ///< If set, there is no closing auction: its orders join the book this long before.
    Nanos imbalance_repeats = 0;  ///< If set, a message that has not changed is sent again at this interval.
    bool opening_price_tests = true;
    Margin auction_range{};  ///< How far outside the quote a scheduled auction may trade.
    Margin opening_tolerance{};
    Nanos opening_trade_window = 0;  ///< How long before the open a trade still vouches for the opening price.

    Price index_close = 0;  ///< The S&P 500 yesterday, from which a feed gives the circuit breakers' levels.

    Calendar calendar;
    std::vector<std::string> taq_codes;  ///< The venue's own letters in TAQ.
    Fees fees;                           ///< Only a replay charges them.

    std::map<std::string, RuleSource, std::less<>> sources;  ///< By the name of the rule.

    [[nodiscard]] constexpr bool offers(Feature feature) const { return features.has(feature); }
    /// Is a symbol opened or reopened by a rotation?
    [[nodiscard]] constexpr bool queues() const {
        return opening.method == AuctionRules::rotation || reopening.method == AuctionRules::rotation;
    }
    [[nodiscard]] constexpr bool lists_series() const { return series_multiplier != 0; }
    [[nodiscard]] constexpr Price price_limit_of(const Listing& listing) const {
        const bool is_low = exists(low_price_limit) && exists(listing.close) && listing.close < low_close;
        return is_low ? std::min(low_price_limit, price_limit) : price_limit;
    }

    /// Such as `by_protocol(protocols.reprice_once, order.via)`. False or empty where protocols are all alike.
    template <class Value>
    [[nodiscard]] constexpr Value by_protocol(const ByProtocol<Value>& choice, Protocol via) const {
        return protocol_rules ? choice.of(via) : Value{};
    }
    /// A rule with no source is cited by its name here, so that nobody takes it for an exchange's.
    [[nodiscard]] RuleSource source(std::string_view rule) const {
        const auto found = sources.find(rule);
        return found != sources.end() ? found->second : RuleSource{{"venuesim " + std::string(rule)}};
    }
    [[nodiscard]] Source source(std::string_view rule, std::string_view sentence) const {
        const auto found = sources.find(rule);
        return found != sources.end() ? found->second.of_sentence(sentence) : source(rule).rule;
    }
};

}  // namespace venuesim

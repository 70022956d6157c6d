#include "orders/rulebook/rules.hpp"

#include <array>

namespace venuesim {
namespace {

constexpr bool has_old_ouch(const Rulebook& rules) { return rules.protocol_rules && !rules.upgraded_ouch; }
constexpr bool has_auctions(const Rulebook& rules) {
    return rules.offers(Feature::auction) || rules.reopens_by_auction;
}
constexpr bool tests_opening(const Rulebook& rules) {
    return rules.offers(Feature::auction) && rules.opening_price_tests;
}
bool has_calendar(const Rulebook& rules) {
    return (rules.calendar.is_us && rules.sessions) || !rules.calendar.holidays.empty() ||
           !rules.calendar.half_days.empty();
}
constexpr bool lists_series(const Rulebook& rules) { return rules.lists_series(); }
constexpr bool rests_market_orders(const Rulebook& rules) { return rules.market_orders == MarketOrders::resting; }
constexpr bool holds_rotation(const Rulebook& rules) { return rules.queues(); }
constexpr bool releases_on_close(const Rulebook& rules) {
    return rules.offers(Feature::auction) && rules.on_close_release != 0;
}
constexpr bool has_lop(const Rulebook& rules) { return rules.lop != Lop::off; }
constexpr bool updates_orders(const Rulebook& rules) {
    return rules.protected_quotes || rules.luld || rules.offers(Feature::peg);
}

// clang-format off
constexpr auto rule_table = std::to_array<RuleInfo>({
    {"order-limits", always, "size-limit auction-size-limit price-limit low-price-limit low-close",
     "An order's size and prices must be above zero and within the venue's limits."},
    {"tick-size", always, "ticks all-penny-roots",
     "A limit or stop price must be a multiple of the increment at that price. Midpoints may be finer."},
    {"order-ids", always, "",
     "An id is used once. Only an open order can be cancelled or replaced, and only by its own firm."},
    {"order-types", always, "routable-ioc fok gtt market-peg stgy random-reserve barred-by-role conflicts short-sales no-reserve-roots",
     "An order may use only what the venue offers to the firm's role, in combinations that make sense."},
    {"flite", when<&Rulebook::protocol_rules>, "protocol-rules refused-by-protocol",
     "FLITE carries no reserve, discretion, routing or managed peg, and takes Trade Now order by order on Non-Displayed orders only."},
    {"ouch-upgrade", has_old_ouch, "upgraded-ouch refused-before-upgrade fixed-before-upgrade",
     "Before its 2022 upgrade OUCH carried only what FLITE does, and the protocol decided whether a midpoint order was Fixed."},
    {"sessions", when<&Rulebook::sessions>, "sessions system-open early-open market-open market-close system-close listed-tapes listed-trade-early market-orders-wait pegs-wait lop-awaits-session",
     "Orders are taken in system hours, and wait for their session. Day orders and pegs trade in market hours only."},
    {"calendar", has_calendar, "calendar holidays half-days",
     "The venue is closed on weekends and holidays. On a half day the market closes at 13:00, and all that goes by the close moves with it."},
    {"new-day", always, "",
     "A day starts at 00:00. It takes its previous close from the last, carries Rule 201 over, and resets executed exposure, bands and away quotes."},
    {"halts", always, "halt-takes-market-orders reopens-by-auction quoting-period quoting-collars quoting-collar-step quoting-collar-late-step",
     "Nothing trades in a halt, and immediate and midpoint orders are refused. It ends at once, or after a quoting period."},
    {"circuit-breakers", when<&Rulebook::sessions>, "index-close",
     "A fall of 7% or 13% in the S&P 500 halts all trading for 15 minutes, and one of 20% for the day."},
    {"crosses", has_auctions, "auctions open-auction close-auction reopen-auction open-imbalance-only close-imbalance-only auction-range close-displayed-first",
     "The open, the close and the end of a halt are single-price auctions, where the venue holds them."},
    {"cross-times", where_offered<Feature::auction>, "market-open market-close open-lock-in open-market-cut-off open-limit-cut-off close-lock-in close-market-cut-off close-limit-cut-off day-orders-lock-in reprice-late-opens significant-value significant-percent significant-lots",
     "Orders for the open and the close have cut-off times and a lock-in. Late ones are taken only on conditions."},
    {"opening-price-tests", tests_opening, "opening-price-tests opening-tolerance opening-trade-window",
     "An opening price must be near the previous close, the last trade or the quote, or the cross's orders are cancelled."},
    {"rotation", holds_rotation, "rotation-widths forced-open-after",
     "Orders queue until a rotation trades them at one price, inside a collar around the market makers' and other exchanges' quotes. Without such quotes a symbol may go on queuing, until it is forced open."},
    {"on-close-release", releases_on_close, "on-close-release",
     "There is no closing auction. An on-close order waits, and joins the book as a day order shortly before the close."},
    {"imbalance-messages", has_auctions, "imbalance-repeat open-imbalance-from open-imbalance-every open-late-imbalance-every close-imbalance-from close-imbalance-every close-late-imbalance-every reopen-imbalance-every early-imbalance-prices halt-imbalance-counts-book feed-every-symbol",
     "Before an auction the venue publishes the paired shares, the imbalance and the likely price."},
    {"ranking", always, "round-lot",
     "Better prices trade first; at one price displayed interest goes before hidden, each in time order."},
    {"series", lists_series, "series-multiplier",
     "A symbol in OSI form is an option series. It has a book of its own and the settings of its root, and takes no order once it has expired."},
    {"pro-rata", always, "allocation series-allocation pro-rata-rounding",
     "Where a symbol is allocated pro rata, orders at one price share a fill by size."},
    {"price-setter", always, "",
     "With price-setter allocation, the order that set the best price is guaranteed 40% of a fill, and the rest goes pro rata."},
    {"priority-customer", always, "",
     "With these overlays, Priority Customers fill first and the lead market maker takes its entitlement next."},
    {"parity", always, "",
     "With parity, the price setter fills first; then round lots go in turn to the book, the DMM and each floor broker."},
    {"time-in-force", always, "gtc gtd",
     "An IOC order never rests, a fill-or-kill order trades whole or not at all, and others expire on time. GTC and GTD orders keep their place overnight."},
    {"market-orders", always, "market-orders working-market-conflicts",
     "A market order takes what it can and is cancelled, or works one NBBO price at a time until filled, or rests at its drill-through price."},
    {"cancel", always, "",
     "A partial cancel keeps priority, and comes out of the reserve first."},
    {"replace", always, "replace-priority unchanged-bulk-keeps protocol-rules replace-loses-place replace-counts-decrements bad-replace-cancels lop-replace-cancels",
     "A replace costs time priority, even one that changes nothing, unless it makes only changes that the venue exempts."},
    {"self-trade", always, "stp-needs-both decrement-cancels-both",
     "Two marked orders of one firm do not trade. The incoming order's choice says which is cancelled."},
    {"protected-quotes", when<&Rulebook::protected_quotes>, "protected-quotes taq-codes",
     "In market hours no order takes liquidity at a price worse than another market's quote, and no trade prints outside an uncrossed NBBO."},
    {"iso", when<&Rulebook::protected_quotes>, "",
     "An intermarket sweep order ignores away quotes and never routes. If it rests, it opens the prices that it locks."},
    {"routing", where_offered<Feature::route>, "routing route-by-default ioc-routes returns-keep-time",
     "A routable order works from the best price outward: this book first, then the larger away quote."},
    {"price-slide", when<&Rulebook::protected_quotes>, "sliding adjust-once multiple-adjust",
     "An order that would lock or cross an away quote is displayed one tick behind it."},
    {"price-to-display", where_offered<Feature::price_to_display>, "price-to-display",
     "A market maker's Price to Display order both ranks and shows one tick behind an away quote."},
    {"non-displayed", where_offered<Feature::non_displayed>, "non-displayed",
     "A hidden order may lock an away quote but not cross it."},
    {"update-cap", updates_orders, "max-updates max-peg-updates count-refills",
     "An order that the venue has updated too often is cancelled. Primary and market maker pegs have the lower cap."},
    {"bulk", where_offered<Feature::bulk>, "bulk bulk-from-dmm bulk-one-root",
     "One message from a market maker enters, changes or cancels many bids and offers, each handled like an order."},
    {"maker-quotes", when<&Rulebook::quotes_spare_makers>, "quotes-spare-makers",
     "A bulk bid or offer does not take another market maker's quote or order. It rests one increment behind it."},
    {"lop", has_lop, "lop lop-percent lop-floor lop-tiers lop-premium-tiers lop-early-tiers lop-wide-tiers lop-wide-roots",
     "A limit order priced too far through the far quote is rejected."},
    {"width-check", when<&Rulebook::width_check>, "width-check width-allowed width-cap",
     "A market order is rejected when the NBBO is wider than a share of its midpoint, that limit being held between two amounts."},
    {"quote-check", when<&Rulebook::quote_check>, "quote-check quote-check-margin quote-check-cap",
     "A bulk bid or offer may cross the far quote by only a share of its price, held between two amounts. This takes the place of the check on orders."},
    {"no-bid", rests_market_orders, "no-bid-offer",
     "A market order with no quote to trade with is refused, but a sell rests at the lowest increment if the offer is low."},
    {"value-check", when<&Rulebook::value_check>, "value-check",
     "A buy of a put at or above its strike is rejected, and so is a buy of a call at or above the underlying's last sale."},
    {"underlying-luld", when<&Rulebook::underlying_luld>, "underlying-luld",
     "While a series' underlying is in a limit or straddle state, market orders are rejected and stops are not triggered."},
    {"luld", when<&Rulebook::luld>, "luld protocol-rules reprice-once",
     "An order is priced no further than the LULD band, and follows it. Where the protocol decides, a plain OUCH order is repriced on entry only."},
    {"luld-plan", when<&Rulebook::luld>, "",
     "With luld=auto the bands follow the five-minute mean price. A quote at a band for 15 seconds pauses trading for five minutes."},
    {"short-sale", when<&Rulebook::short_sale_rule>, "short-sale-rule",
     "While the restriction is on, a short sale may not trade or be first shown at or below the NBB."},
    {"restricted-list", always, "",
     "A firm can list symbols in which its orders are refused."},
    {"borrow-list", always, "borrow-list",
     "A firm can allow short sales only in easy-to-borrow symbols, or refuse them in hard-to-borrow ones."},
    {"adv-check", always, "",
     "A firm can cap an order's size at a percentage of the 20-day average daily volume, or of a minimum volume."},
    {"fat-finger", always, "",
     "A firm can refuse orders priced through the NBBO by more than a percentage or a dollar amount."},
    {"rate-threshold", always, "rate-window",
     "A firm can cap its orders and replaces in a rolling window, for each port or each symbol."},
    {"gross-exposure", always, "",
     "A breach of a firm's open, executed or notional limit blocks its new orders, and can cancel its open ones."},
    {"exposure-alerts", always, "exposure-alerts",
     "A firm and its clearing member are told as exposure nears a limit, and when it passes it."},
    {"market-impact", always, "",
     "A firm can have orders priced through the LULD band rejected instead of repriced."},
    {"duplicate-control", always, "",
     "A firm can refuse an order that repeats one accepted in the last 1 to 30 seconds."},
    {"order-type-check", always, "",
     "A firm can block ISOs, short sales, market orders outside auctions, and pre-market or post-market orders."},
    {"max-shares", always, "",
     "A firm can cap the size of one order."},
    {"max-notional", always, "",
     "A firm can cap the value of one order."},
    {"cancel-on-disconnect", always, "",
     "A firm can have a port's orders cancelled when that port loses its connection."},
    {"kill-switch", always, "",
     "The kill switch cancels all of a firm's orders, and refuses new ones until it is turned off."},
    {"risk-monitor", always, "",
     "A firm can limit the contracts, the value, the number of fills and the share of its quotes that execute, in one root or in all. Past a limit its orders there are cancelled, and it is locked out until it asks to be let back in."},
    {"purge", always, "",
     "A firm can cancel all its orders, or those in one root, and can lock itself out at the same time."},
    {"risk-sharing", always, "",
     "A firm's clearing member can read and change the firm's risk settings."},
    {"operator", always, "",
     "To drill a client, the operator can fill or refuse an order, or empty the venue. This is no exchange's rule."},
});
// clang-format on

}  // namespace

std::span<const RuleInfo> general_rules() { return rule_table; }

}  // namespace venuesim

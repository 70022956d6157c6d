// All that a venue keeps for one symbol.
#pragma once

#include <algorithm>
#include <bitset>
#include <map>
#include <memory>

#include "book/allocation/allocate.hpp"
#include "book/book_side.hpp"
#include "engine/state/watchlist.hpp"
#include "marketdata/sip/away_quotes.hpp"
#include "marketdata/sip/luld_bands.hpp"
#include "orders/auctions/method.hpp"
#include "risk/limits.hpp"

namespace venuesim {

/// A symbol is `queuing` while its rotation cannot run, and a series is halted `with_root`.
enum class HaltKind : std::uint8_t { news, pause, breaker, operational, queuing, with_root };

struct LuldState {
    ReferencePrice reference;
    BySide<Price> published = no_prices;
    Status state = Status::within_bands;
    Side limit_side = Side::buy;
    Nanos deadline = 0;  ///< Of the limit state.
    Price pausing_band = no_price;
};

/// A halt that ends by itself: a LULD pause, the quoting period of a halt for news, or queuing.
struct Reopening {
    HaltKind ends = HaltKind::pause;
    Nanos deadline = 0;
    Price reference = no_price;
    BySide<Price> collars = no_prices;
    std::int64_t extensions = 0;
    Cross auction = Cross::halt;  ///< The one that a queuing symbol has not had yet.
};

/// The last imbalance message, where only changes are published.
struct LastImbalance {
    Cross auction = Cross::open;
    ImbalanceMessage message;
    /// The command, and the count of its events, at which this was last found to be true still.
    std::pair<std::uint64_t, std::size_t> checked_at{};
};

/// What allocation remembers about one side.
struct AllocationState {
    std::uint64_t setters_from = 0;  ///< An order older than this has lost its standing as a price setter.
    std::map<Price, Wheel> wheels;   ///< Under parity. A price where only the book has been needs none.
};

/// The orders of one side that take beyond their rank while they rest: by the aggression of that range's end, and then
/// by time.
struct Ranges {
    Markers here_only;
    Markers routing;
    Quantity largest = 0;  ///< None of them has more shares.

    [[nodiscard]] bool empty() const { return here_only.empty() && routing.empty(); }
};

/// The shares that count as exposure although they are off the book and have no limit.
struct UnpricedExposure {
    std::map<std::pair<FirmId, Side>, Quantity> shares;
    BySide<Price> valued_at{};
};

/// An order that has been triggered, and waits for its turn.
struct Triggered {
    OrderId id = 0;
    std::uint64_t sequence = 0;
    Why why{};
};

/// What is unusual about a symbol for the time being.
enum class Condition : std::uint8_t {
    halted,
    restricts_short_sales,
    shares_out_fills,
    awaits_recorded_open,
    has_expired
};

/// A stock, or the root of option series.
struct InstrumentClass {
    Listing listing;
    Listing series_listing;         ///< All its series share this.
    std::vector<SymbolId> members;  ///< The root, and then the series that are not idle, by id.

    [[nodiscard]] SymbolId root() const { return members.front(); }
};

/// One symbol's book and market. What a plain order needs comes first, in a pair of cache lines that are fetched
/// together.
struct alignas(128) Instrument {
    enum class Kind : std::uint8_t { stock, series };

    Instrument(SymbolId symbol, Kind its_kind, InstrumentClass& its_class, LevelMemory& memory)
        : book{{BookSide(Side::buy, memory), BookSide(Side::sell, memory)}},
          listing(its_kind == Kind::series ? its_class.series_listing : its_class.listing),
          id(symbol),
          kind(its_kind),
          family(its_class) {}

    /// What `qty` at `price` counts for in a money limit.
    [[nodiscard]] Money value_of(Quantity qty, Price price) const { return qty * price * multiplier; }

    [[nodiscard]] EnumSet<Condition> conditions() const {
        EnumSet<Condition> set;
        set.set(Condition::halted, halted);
        set.set(Condition::restricts_short_sales, short_sales_restricted);
        set.set(Condition::shares_out_fills, notes_setters);
        set.set(Condition::awaits_recorded_open, awaits_recorded_open && session == Session::pre_market);
        set.set(Condition::has_expired, is_past_expiry);
        return set;
    }

    BySide<BookSide> book;
    /// An order less aggressive than this may take the fast path. See note_market_move().
    BySide<std::int64_t> clearance{};
    const Listing& listing;
    SymbolId id;
    std::int32_t multiplier = 1;
    /// Tracked orders, plus one if the symbol itself watches the tape. With none, there is nothing to settle.
    std::int32_t watchers = 0;
    bool market_moved = false;  ///< A quote or band may have moved through resting orders.
    /// Set while the watchlist's view of the market has missed no change, other than to an away quote.
    bool view_is_fresh = false;
    bool notes_setters = false;         ///< Its fills are not shared out by time alone, so it matters who set a price.
    Session session = Session::market;  ///< Its own, for a symbol need not open when the venue's clock says so.
    bool takes_whole_cents = false;     ///< From the listing's ticks, so that a plain order need not read those.
    bool halted = false;
    bool halts_series = false;  ///< It is a root, and its series have been halted with it.
    bool short_sales_restricted = false;
    Kind kind = Kind::stock;
    std::int32_t price_limit = 0;  ///< From the rulebook and the listing.
    InstrumentClass& family;
    /// What a series can never be worth: a put's strike, or the last sale of a call's root. Null unless that is
    /// checked.
    const Price* most_worth = nullptr;

    AwayQuotes away;
    BySide<Price> bands = no_prices;  ///< For buys the upper band, for sells the lower.
    Price last_sale = no_price;       ///< On any market.
    OwnSales own_sales;
    Price bid_before_halt = no_price;
    Price last_trade = no_price;  ///< Here.
    Nanos last_trade_at = 0;
    Price triggering_sale = no_price;  ///< One that is about to restrict short sales.
    std::bitset<6> halts;              ///< By HaltKind.
    std::unique_ptr<LuldState> luld;   ///< Null unless the symbol has luld=auto.
    BySide<AllocationState> allocation;
    std::int32_t derived_quotes = 0;  ///< How many orders have Trait::derived_quote.

    Roster tracked;
    Watchlist watchlist;
    BySide<Markers> triggers;  ///< For buy, those that wait for a rise; by the aggression of the price that wakes them.
    BySide<Ranges> ranges;
    /// The orders that go on when what they stepped back from has gone: by the aggression of its price.
    BySide<Markers> blocked;
    UnpricedExposure unpriced;
    std::vector<OrderId> refills_due;
    std::vector<Triggered> triggered;

    Waitlist for_open;  ///< In time order. After the open, for the cross that ends a halt.
    Waitlist for_close;
    std::array<Published, 2> published;  ///< Before the open, and before the close.
    std::vector<OrderId> released;       ///< Those of `for_open` whose wait is over. The next to be worked is last.
    std::unique_ptr<Reopening> reopening;
    std::unique_ptr<LastImbalance> last_imbalance;
    Nanos imbalance_due = unlimited;
    Nanos wakes_at = unlimited;

    Price closing_price = no_price;      ///< Today's, once the market has closed.
    bool restriction_carries = false;    ///< Short sales stay restricted through the next trading day.
    bool awaits_recorded_open = false;   ///< Its market hours start with a recording's cross, and not by the clock.
    bool awaits_recorded_close = false;  ///< Its day orders last until a recording's cross.
    Date last_date = 0;                  ///< When it expires, if it is named as an option series.
    Price strike = no_price;             ///< Of a series.
    bool is_put = false;
    bool is_past_expiry = false;  ///< Only the fast path goes by this.
};

}  // namespace venuesim

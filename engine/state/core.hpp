// All of a venue's state. The stages of the pipeline, each in its own file, are functions over it.
#pragma once

#include <algorithm>
#include <deque>
#include <map>
#include <memory>
#include <set>
#include <tuple>
#include <utility>

#include <boost/unordered/unordered_flat_map.hpp>

#include "book/display_change.hpp"
#include "book/order_index.hpp"
#include "book/order_store.hpp"
#include "engine/state/instrument.hpp"
#include "engine/state/names.hpp"
#include "engine/state/used_ids.hpp"
#include "orders/base/dates.hpp"
#include "orders/base/random.hpp"
#include "orders/decisions/reprice_verdict.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/state/event_log.hpp"
#include "risk/firm_risk.hpp"

namespace venuesim {

struct Firm {
    explicit Firm(Arena& arena) : orders(arena) {}

    OrderStore orders;
    FirmRisk risk;
    Role role = Role::none;
    bool awaits_check = false;
    std::optional<FirmId> clearer;
};

/// How a simulated market treats what is routed to it.
struct AwayMarket {
    Nanos latency = 0;
    Percent fill = 100 * percent;
    Nanos refresh = 0;  ///< How long after a fill it shows its full size again; 0 for never.
};

/// Shares on their way to a market or, with no `qty`, a quote that is to be refreshed.
struct AwayAction {
    SymbolId symbol{};
    Side side = Side::buy;  ///< The quote's.
    AwayQuote quote;
    OrderId order = 0;
    Quantity qty = 0;
};

/// An order that has left the book in a round of repricing.
struct Due {
    std::uint64_t sequence;
    LiveOrder* order;
    const Verdict* verdict;
};

/// Takes the orders' commands in the venue's place, while their outcomes are read from a journal and not decided.
class OrderListener {
public:
    virtual ~OrderListener() = default;
    virtual void hear(const NewOrder& order, bool is_bulk_side) = 0;
    virtual void hear(const Replace& replace) = 0;
    [[nodiscard]] virtual std::optional<NewOrder> find(OrderId id) const = 0;
};

/// For what lives in the arena.
struct DestroyInPlace {
    void operator()(auto* object) const { std::destroy_at(object); }
};

struct Core {
    static constexpr std::size_t most_symbols = 2'000'000;
    static constexpr std::size_t most_names = 65'535;
    static constexpr std::size_t most_away_markets = 256;

    explicit Core(Rulebook rulebook) : rules(std::move(rulebook)) {}

    /// An idle series is only a name. It gets its book here, so that a million of them take little memory. Nothing may
    /// tell one that is idle from one that has a book but no order and no market.
    Instrument& instrument(SymbolId symbol) {
        Instrument* found = by_symbol[index(symbol)];
        return likely(found != nullptr) ? *found : add_instrument(symbol);
    }
    /// For a symbol that is known to have a book, as that of an open order does.
    [[nodiscard]] Instrument& active(SymbolId symbol) const { return *by_symbol[index(symbol)]; }
    [[nodiscard]] bool is_idle(SymbolId symbol) const { return by_symbol[index(symbol)] == nullptr; }
    /// A stock is its own root.
    [[nodiscard]] SymbolId root_of(SymbolId symbol) const { return class_of[index(symbol)]->root(); }
    Instrument& add_instrument(SymbolId symbol);
    Firm& firm(FirmId id) { return firms[index(id)]; }
    [[nodiscard]] bool is_closed_by_breaker() const { return breaker_why && breaker_until == unlimited; }

    EventLog events;
    Nanos now = time_of_day(10, 0);
    Nanos next_milestone = 0;           ///< When the session next changes.
    Session session = Session::market;  ///< By the clock. Each symbol has its own too.
    bool has_traded_or_quoted = false;  ///< From then on the clock cannot go back.
    bool logs_display = false;          ///< Whether to fill `display_changes`, which its reader then clears.
    bool follows_recording = false;     ///< Then the recording says when there is a cross, and at what price.
    bool has_own_seats = false;         ///< Some firm has been a DMM or a floor broker.
    bool has_fast_paths = true;
    unsigned fast_path_tifs = 0;        ///< A bit for each time in force that may take the fast path at this hour.
    OrderListener* listener = nullptr;  ///< The fast paths are off while there is one.
    UsedIds ids;
    std::uint64_t sequence = 0;
    std::uint64_t repricing_round = 0;
    std::uint64_t clock_moves = 0;

    // Memory comes before whatever points into it, which is then destroyed first.
    Arena arena;
    std::deque<Tracking> trackings;
    std::vector<Tracking*> spare_trackings;
    OrderState blank_state;  ///< Copying this is several times quicker than what the compiler makes of `= {}`.
    Pool<DisplaySlice, &DisplaySlice::next_free> display_pool{arena};
    std::unique_ptr<LevelMemory, DestroyInPlace> level_memory{&arena.make<LevelMemory>(arena)};
    OrderIndex orders;
    std::deque<InstrumentClass> classes;
    std::vector<std::unique_ptr<Instrument, DestroyInPlace>> instruments;  ///< By id, without the idle series.
    std::vector<Instrument*> by_symbol;                                    ///< Null for an idle series.
    std::vector<InstrumentClass*> class_of;                                ///< By symbol.
    std::vector<Firm> firms;
    std::vector<FirmId> firms_to_check;
    Markers timers;
    std::set<std::pair<Nanos, SymbolId>> wakeups;
    std::vector<AwayMarket> markets;
    std::multimap<Nanos, AwayAction> away_actions;
    std::int64_t breaker_level = 0;  ///< The highest that has tripped today.
    Nanos breaker_until = unlimited;
    std::optional<Why> breaker_why;  ///< Set while a breaker is halting the market.
    std::map<std::tuple<FirmId, PortId, SymbolId, Side>, OrderId> bulk_orders;
    /// A plain order has no room for its scope. An entry is left for the next order in that place to overwrite.
    boost::unordered_flat_map<const Order*, SelfScope> scopes;

    Names symbol_names{"symbol", most_symbols};
    Names firm_names{"firm", most_names};
    Names port_names{"port", most_names};
    Names market_names{"away market", most_away_markets};

    Rulebook rules;  ///< With today's hours.
    Features imposed = imposed_by(rules);
    Random random{static_cast<std::uint64_t>(rules.seed)};

    std::vector<DisplayChange> display_changes;

    // Work lists, kept here so that their memory is reused.
    std::vector<LiveOrder*> candidates;
    std::vector<Slice*> claimants;
    std::vector<Slice*> later_claimants;
    std::vector<Claim> claims;
    Wheel book_wheel;  ///< For every price, while the book is the only participant.
    std::vector<Due> due;
    std::vector<Due> merged_due;
    std::vector<Verdict> verdicts;
    std::vector<ExposureAlert> alerts;

    // What changes once a day comes last, out of an order's way.
    Date date = usual_date;
    bool is_running = false;  ///< A new date runs the clock even before the first order or quote.
    const Rulebook standing_rules = rules;
};

inline const SelfScope& scope_of(const Core& core, const Order& order) {
    return order.has_scope ? core.scopes.at(&order) : no_scope;
}

inline NewOrder full_terms_of(const Core& core, const Order& order) {
    NewOrder terms = terms_of(order);
    if (order.has_scope)
        (terms.attributes ? *terms.attributes : terms.attributes.emplace()).self = scope_of(core, order);
    return terms;
}

/// Appends an event about `order`. The reference lasts until the next event.
inline Event& emit(Core& core, EventKind kind, const Order& order, Quantity qty, Price price, const Why& why = {}) {
    return write(core.events.append(), {kind, Reason::none, order.side, why.cause, order.symbol}, core.now, order.id,
                 qty, price, why.facts);
}

inline Event& announce(Core& core, const Instrument& instrument, Status status, const Why& why = {}) {
    Event& event = emit(core, EventKind::status, Order{.symbol = instrument.id}, 0, no_price, why);
    event.other = index(status);
    return event;
}

inline void reject(Core& core, const NewOrder& request, const Refusal& refusal) {
    const Order order{.id = request.id, .symbol = request.symbol, .side = request.side};
    emit(core, EventKind::rejected, order, request.qty, request.price, refusal.why).reason = refusal.reason;
}

}  // namespace venuesim

#include "engine/journal/retelling.hpp"

#include <algorithm>
#include <map>

#include "engine/commands/fast_path_admission.hpp"
#include "engine/commands/new_order.hpp"
#include "engine/matching/execute.hpp"
#include "engine/matching/watch.hpp"
#include "engine/settling/settle.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/find_orders.hpp"
#include "engine/state/last_sale.hpp"
#include "engine/state/market_view.hpp"
#include "orders/decisions/pricing.hpp"

namespace venuesim {
namespace {

/// An order as its owner was last told of it.
struct ToldOrder {
    NewOrder terms;  ///< `qty` is what is open here.
    Quantity filled = 0;
    OrderState state{};  ///< With no `rank` it is off the book. `sequence` is its time priority.
    bool set_price = false;
    Nanos worked_at = 0;
};

ToldOrder take_out(Core& core, LiveOrder& order) {
    ToldOrder told{full_terms_of(core, order), order.filled, order.state(), order.set_price};
    told.state.sequence = order.sequence();
    if (order.extra == nullptr) told.state.rank = told.state.shown = order.limit;
    if (!is_resting(order)) told.state.rank = no_price;
    if (order.extra != nullptr) {
        order.extra->away = 0;
        if (!tracking_of(order).displays.empty()) told.state.sequence = tracking_of(order).displays.back()->sequence;
    }
    Instrument& instrument = core.instrument(order.symbol);
    shrink(core, instrument, order, order.open);
    retire(core, instrument, order);
    return told;
}

void merge(NewOrder& terms, const Replace& replace) {
    terms.marking = replace.marking.value_or(terms.marking);
    terms.type = replace.type.value_or(terms.type);
    terms.tif = replace.tif.value_or(terms.tif);
    if (replace.attributes) terms.attributes = replace.attributes;
}

/// Recorded events do not say what held an order short of its limit, so it is free to go on when nothing does.
void rest_as_told(Core& core, Instrument& instrument, LiveOrder& order, const ToldOrder& told) {
    const Placement placement{told.state.rank, told.state.shown};
    const bool is_at_limit = placement.rank == order.limit && (order.hidden || placement.shown == order.limit);
    order.set_sequence(++core.sequence);
    order.set_price = told.set_price;
    if (order.extra == nullptr && is_at_limit && !instrument.halted) return post_plain(core, instrument, order);

    Tracking& tracking = track(core, instrument, order);
    tracking.restraint = is_at_limit ? Restraint::none : Restraint::away_quote;
    tracking.once_free = Cause::quote_lifted;
    if (order.has(Feature::post_only) && placement.shown == placement.rank && !is_at_limit)
        tracking.anchor = placement.rank;
    tracking.unmatched = instrument.halted;
    tracking.sweeping = false;
    tracking.levels_done = is_at_limit;
    if (!is_at_limit && is_adjusted_once(order, core.rules) && tracking.memory.empty())
        tracking.adjusted_limit = instrument.listing.ticks.behind(opposite(order.side), placement.rank);
    if (order.is_market() && core.rules.market_orders == MarketOrders::resting) {
        tracking.must_move = !exists(tracking.adjusted_limit);  // It finds its limit, and steps on from the far quote.
        if (tracking.must_move) instrument.watchlist.recheck(order);
    } else if (order.is_market() || (order.has(Feature::inside_limit) && !is_at_limit)) {
        tracking.waiting = Waiting::for_quote;
        tracking.exhausted_quote = placement.rank;
    }
    put_on_book(core, instrument, order, placement);
    watch(core, instrument, order, context_of(core, instrument));
}

/// It waits again as it did when it came, which decides whether it was in time for an auction.
void wait_as_told(Core& core, Instrument& instrument, LiveOrder& order, const ToldOrder& told) {
    const Nanos now = core.now;
    const bool awaits_auction = is_for_auction(order.tif) || instrument.session == Session::pre_market;
    if (awaits_auction && told.worked_at > 0) core.now = told.worked_at;
    work(core, instrument, order);
    core.now = now;
    LiveOrder* waiting = core.orders.find(told.terms.id);
    if (waiting == nullptr || !awaits_auction || told.worked_at > 0 || waiting->extra == nullptr) return;
    waiting->extra->misses_cross = told.state.misses_cross;
    waiting->extra->anchor = told.state.anchor;
    waiting->extra->attributes = told.state.attributes;
}

LiveOrder& recreate(Core& core, Instrument& instrument, const ToldOrder& told) {
    const bool is_past_cross = exists(told.state.rank) && attributes_of(told.terms).after_cross != TimeInForce::ioc;
    const NewOrder terms = is_past_cross ? terms_after_cross(told.terms) : told.terms;
    LiveOrder& order = create_order(core, core.firm(terms.firm), terms, 0);
    take_terms(core, instrument, order, terms, profile_of(terms));
    order.filled = static_cast<std::int32_t>(told.filled);
    const OrderState& was = told.state;
    if (order.extra == nullptr && was.decremented == 0 && !was.ending && was.memory.empty()) return order;
    Tracking& tracking = track(core, instrument, order);
    tracking.memory = was.memory;
    tracking.triggered = was.triggered;
    tracking.decremented = was.decremented;
    tracking.updates = was.updates;
    tracking.ending = was.ending;
    tracking.banded_at = was.banded_at;
    tracking.adjusted_limit = was.adjusted_limit;
    tracking.shown_at_bid = was.shown_at_bid;
    return order;
}

}  // namespace

class Retelling::Orders final : public OrderListener {
public:
    explicit Orders(Core& core) : core_(core), had_fast_paths_(std::exchange(core.has_fast_paths, false)) {
        for (LiveOrder* order : select_orders(core, [](const Order& each) { return !each.recorded; })) {
            const OrderId id = order->id;
            orders_[id] = take_out(core, *order);
        }
        std::erase_if(core.away_actions, [](const auto& action) { return action.second.qty > 0; });
        core.display_changes.clear();
        core.fast_path_tifs = 0;
        core.listener = this;
    }
    Orders(const Orders&) = delete;
    Orders& operator=(const Orders&) = delete;
    ~Orders() override { core_.listener = nullptr; }

    void hear(const NewOrder& order, bool is_bulk_side) override {
        core_.has_traded_or_quoted = true;
        entering_[order.id] = {order, is_bulk_side};
    }
    void hear(const Replace& replace) override { replace_ = replace; }
    [[nodiscard]] std::optional<NewOrder> find(OrderId id) const override {
        const auto found = orders_.find(id);
        return found != orders_.end() ? std::optional(found->second.terms) : std::nullopt;
    }

    void tell(std::vector<Event>& events, bool of_latest) {
        for (Event& event : events) {
            event.time = core_.now;
            if (event.kind == EventKind::accepted) accept(event);
            if (event.kind == EventKind::rejected && entering_.contains(event.id)) core_.ids.spend(event.id);
            if (event.kind == EventKind::trade) follow(event, event.maker());
            follow(event, event.id);
        }
        if (!of_latest) return;
        entering_.clear();
        replace_.reset();
    }

    Events finish() {
        core_.listener = nullptr;
        core_.has_fast_paths = had_fast_paths_;
        core_.fast_path_tifs = admitted_tifs(core_);
        std::vector<const ToldOrder*> by_time;
        by_time.reserve(orders_.size());
        for (const auto& [id, told] : orders_) by_time.push_back(&told);
        // Those that were off the book come last, for they are worked, and must find the others there.
        std::ranges::sort(by_time, {}, [](const ToldOrder* told) {
            return std::pair(!exists(told->state.rank), told->state.sequence);
        });

        const bool logs_display = std::exchange(core_.logs_display, false);
        core_.events.clear();
        for (const ToldOrder* told : by_time) put_back(*told);
        for (const auto& instrument : core_.instruments) {
            instrument->watchlist.recheck_all();
            note_market_move(*instrument);
            settle_book(core_, *instrument);
        }
        check_exposure(core_);
        core_.logs_display = logs_display;
        return core_.events.view();
    }

private:
    struct Entering {
        NewOrder terms;
        bool is_bulk_side = false;
    };

    void accept(Event& event) {
        const auto entry = entering_.find(event.id);
        if (entry == entering_.end()) throw InputError("the journal accepts an order that this release cannot read");
        const auto& [terms, is_bulk_side] = entry->second;
        orders_[event.id] = {terms};
        core_.ids.accept(event.id);
        if (is_bulk_side) core_.bulk_orders[{terms.firm, terms.port, terms.symbol, terms.side}] = event.id;
        event.other = index(terms.firm);
    }

    void lose_place(ToldOrder& told) {
        told.state.rank = no_price;
        told.state.sequence = ++core_.sequence;
        told.set_price = false;
        told.worked_at = std::max<Nanos>(core_.now, 1);
    }

    void fill(ToldOrder& told, const Event& event) {
        Instrument& instrument = core_.instrument(told.terms.symbol);
        told.filled += event.qty;
        if (core_.firm(told.terms.firm).risk.ledger.execute(instrument.value_of(event.qty, event.price)))
            schedule_exposure_check(core_, told.terms.firm);
        if (told.terms.id == event.id) record_sale(core_, instrument, event.price, event.id);
    }

    void follow(Event& event, OrderId id) {
        const auto found = orders_.find(id);
        if (found == orders_.end()) return;
        ToldOrder& told = found->second;
        Quantity& open = told.terms.qty;
        Quantity& away = told.state.away;
        event.symbol = told.terms.symbol;
        event.side = told.terms.side;
        switch (event.kind) {
            case EventKind::trade:
                open -= event.qty;
                fill(told, event);
                break;
            case EventKind::away_fill:
                away -= event.qty;
                fill(told, event);
                break;
            case EventKind::routed:
                open -= event.qty;
                away += event.qty;
                break;
            case EventKind::returned:
                open += event.qty;
                away -= event.qty;
                break;
            case EventKind::cancelled:
                open -= event.qty;
                if (event.reason == Reason::self_trade) told.state.decremented += event.qty;
                break;
            case EventKind::cancel_pending:
                if (event.qty >= away) told.state.ending = {Reason::user, {Cause::user_cancel, {event.qty}}};
                break;
            case EventKind::replaced:
                if (replace_ && replace_->id == id) merge(told.terms, *replace_);
                open = event.qty;
                told.terms.price = event.price;
                if (!event.kept_priority()) lose_place(told);
                break;
            case EventKind::triggered: told.state.triggered = true; [[fallthrough]];
            case EventKind::accepted:
            case EventKind::held: lose_place(told); break;
            case EventKind::posted:
            case EventKind::repriced:
            case EventKind::refilled:
                // A reserve that Rule 201 moves alone is reported as hidden.
                if (!exists(event.shown) && exists(told.state.rank) && exists(told.state.shown)) break;
                lose_place(told);
                told.state.rank = event.price;
                told.state.shown = event.shown;
                break;
            default: break;
        }
        if (open <= 0 && away <= 0) orders_.erase(found);
    }

    void put_back(const ToldOrder& told) {
        if (const Quantity away = told.state.away; away > 0) {
            const Order subject{.id = told.terms.id, .symbol = told.terms.symbol, .side = told.terms.side};
            emit(core_, EventKind::returned, subject, away, no_price);
            emit(core_, EventKind::cancelled, subject, away, no_price).reason = Reason::ioc;
        }
        if (told.terms.qty <= 0) return;
        Instrument& instrument = core_.instrument(told.terms.symbol);
        LiveOrder& order = recreate(core_, instrument, told);
        exists(told.state.rank) ? rest_as_told(core_, instrument, order, told)
                                : wait_as_told(core_, instrument, order, told);
    }

    Core& core_;
    bool had_fast_paths_;
    std::map<OrderId, ToldOrder> orders_;
    std::map<OrderId, Entering> entering_;  ///< By the present command.
    std::optional<Replace> replace_;
};

Retelling::Retelling(Venue& venue) : orders_(std::make_unique<Orders>(venue.core())) {}
Retelling::~Retelling() = default;
void Retelling::tell(std::vector<Event>& events, bool of_latest) { orders_->tell(events, of_latest); }
Events Retelling::finish() { return orders_->finish(); }

}  // namespace venuesim

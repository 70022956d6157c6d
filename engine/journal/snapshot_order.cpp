#include "engine/journal/snapshot_order.hpp"

#include "engine/journal/snapshot_fields.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/lifetime.hpp"
#include "orders/decisions/pricing.hpp"
#include "orders/features/feature.hpp"

namespace venuesim {
namespace {

constexpr std::int64_t most_counted = std::int64_t{1} << 48U;

/// An Order has bit-fields, to which no reference can be made.
struct StoredOrder {
    NewOrder terms;
    Quantity filled = 0;
    std::uint64_t sequence = 0;
    SelfTrade stp = SelfTrade::allow;
    bool hidden = false;
    bool routable = false;
    bool set_price = false;
    bool recorded = false;
    bool is_tracked = false;
    SelfScope scope{};

    void archive(Archive& archive) {
        std::string mpid(text_of(scope.mpid));
        std::string group(text_of(scope.group));
        archive.record(terms.id, terms.side, terms.qty, terms.price, terms.firm, terms.port, terms.marking, terms.type,
                       terms.tif, terms.via, terms.capacity, filled, sequence, stp, hidden, routable, set_price,
                       recorded, is_tracked, mpid, group, scope.whole_firm, scope.private_mpid);
        Archive::require(!archive.is_loading() || (is_short_name(mpid) && is_short_name(group)),
                         "an order's MPID or group is malformed");
        scope.mpid = short_name(mpid);
        scope.group = short_name(group);
    }
};

void archive_attributes(Archive& archive, Attributes& with) {
    archive.record(with.offset, with.discretion, with.discretion_offset, with.stop, with.show, with.show_range,
                   with.min, with.expire, with.peg, with.discretion_peg, with.route, with.stp, with.trade_now,
                   with.on_lock, with.on_unlock, with.iso, with.min_each, with.imbalance_only, with.trail,
                   with.all_or_none, with.expire_date, with.after_cross);
}

bool is_sound(Remembered kind, std::int64_t value) {
    switch (kind) {
        case Remembered::price_if_any: return !exists(value) || is_sound(Remembered::price, value);
        case Remembered::price: return value >= 1 && value <= highest_price;
        case Remembered::amount: return value >= 0 && value <= 2 * highest_price;
        case Remembered::time: return value >= 0 && value <= 2 * whole_day;
    }
    return false;
}

void archive_memory(Archive& archive, Memory& memory) {
    const std::size_t count = archive.count(memory.owners().size());
    Archive::require(count <= Memory::capacity, "an order remembers too much");
    for (std::size_t place = 0; place < count; ++place) {
        archive.section([&] {
            std::string name(archive.is_loading() ? "" : word(memory.owners()[place]));
            archive(name);
            const auto owner = parse_enum<Feature>("feature in a snapshot", name);
            const std::span fields = spec_of(owner).remembers;
            Archive::require(!fields.empty(), "a feature has a note that it would not make");
            for (std::size_t field = 0; field < fields.size(); ++field) {
                std::int64_t& value = memory.slot_of(owner).at(field);
                archive(value);
                Archive::require(!archive.is_loading() || is_sound(fields[field], value), "a note is out of range");
            }
        });
    }
}

void archive_state(Archive& archive, OrderState& state) {
    static constexpr std::array waits{Waiting::no,          Waiting::for_open,  Waiting::for_cross, Waiting::for_return,
                                      Waiting::for_trigger, Waiting::for_price, Waiting::for_quote};
    static constexpr std::array restraints{Restraint::none, Restraint::away_quote, Restraint::band,
                                           Restraint::short_sale, Restraint::feature};
    archive.section([&] {
        archive_attributes(archive, state.attributes);
        archive_memory(archive, state.memory);
        archive_choice(archive, state.waiting, waits);
        archive_choice(archive, state.restraint, restraints);
        archive_cause(archive, state.once_free);
        archive(state.ending.reason);
        archive_why(archive, state.ending.why);
        archive(state.anchor, state.exhausted_quote, state.nbbo_at_trigger, state.range_end, state.banded_at,
                state.held_until, state.away, state.decremented, state.triggered, state.misses_cross, state.sweeping,
                state.shown_at_bid, state.must_move, state.levels_done, state.unmatched, state.rank, state.shown,
                state.updates, state.to_cancel, state.adjusted_limit);
    });
}

void check_terms(const Core& core, const StoredOrder& stored) {
    const NewOrder& terms = stored.terms;
    require_known_words(terms.side, terms.marking, terms.type, terms.tif, terms.via, stored.stp);
    Archive::require(index(terms.capacity) <= index(Capacity::market_maker), "an order has an unknown capacity");
    Archive::require(index(terms.firm) < core.firms.size(), "an order has no firm");
    Archive::require_price_if_any(terms.price);
    for (const Quantity size : {terms.qty, stored.filled})
        Archive::require_within(size, 0, highest_quantity, "an order's size is out of range");
    Archive::require(stored.sequence <= core.sequence, "an order's time priority is still to come");
    const bool has_fit_id = stored.recorded ? is_recorded(terms.id) && core.follows_recording && !stored.is_tracked
                                            : terms.id > 0 && terms.id <= core.ids.highest_accepted();
    Archive::require(has_fit_id && core.orders.find(terms.id) == nullptr, "an order's id cannot be its own");
    Archive::require(core.has_traded_or_quoted, "there are orders before the first order");
    const bool is_plain = exists(terms.price) && terms.type == OrderType::limit && !stored.hidden;
    Archive::require(stored.is_tracked || is_plain, "an order lacks its state");
}

void check_ranges(const OrderState& state) {
    const Attributes& with = state.attributes;
    require_known_words(with.peg, with.discretion_peg, with.route, with.stp, with.trade_now, with.on_lock,
                        with.on_unlock, state.ending.reason);
    Archive::require(can_follow_cross(with.after_cross), "an order cannot go on so after its auction");
    for (const Price price : {with.discretion, with.stop, with.trail, state.anchor, state.exhausted_quote,
                              state.nbbo_at_trigger, state.banded_at, state.adjusted_limit, state.rank, state.shown})
        Archive::require_price_if_any(price);
    for (const Price offset : {with.offset, with.discretion_offset})
        Archive::require_within(offset, -highest_price, highest_price, "an offset is out of range");
    Archive::require(
        !exists(state.range_end) || (state.range_end >= -highest_price && state.range_end <= 2 * highest_price),
        "a discretionary price is out of range");
    for (const Quantity size : {with.show, with.show_range, with.min, state.away, state.to_cancel})
        Archive::require_within(size, 0, highest_quantity, "an order's size is out of range");
    for (const std::int64_t count : {state.decremented, state.updates})
        Archive::require_within(count, 0, most_counted, "an order's count is out of range");
    Archive::require(with.expire >= 0 && state.held_until >= 0, "an order's time is out of range");
    Archive::require_within(with.expire_date, 0, latest_date, "an order's date is out of range");
}

/// The hooks of features were written only for the combinations that a venue takes.
void check_features(const Core& core, const Order& order) {
    const OrderState& state = order.state();
    const Features features = state.profile.features;
    for (const Feature feature : features)
        Archive::require(!features.among(spec_of(feature).conflicts).any(), "an order has terms that conflict");
    for (const Feature owner : state.memory.owners())
        Archive::require(features.with(core.imposed).has(owner), "an order has a note of a feature that it lacks");
    Archive::require(order.hidden || !order.is(Trait::hidden), "a hidden order is displayed");
    Archive::require(state.attributes.discretion_peg != Peg::last_sale, "an order has terms that conflict");
}

bool can_be_waiting_so(const Core& core, const Order& order) {
    const OrderState& state = order.state();
    const auto has_hook = [&](auto hook) { return first_hook(acting_on(order), hook) != nullptr; };
    if (order.open == 0) return state.waiting == Waiting::for_return && state.away > 0;
    switch (state.waiting) {
        case Waiting::no:
        case Waiting::for_quote: return !state.ending && !never_rests(order, core.rules) && exists(state.rank);
        case Waiting::for_open:
        case Waiting::for_cross: return true;
        case Waiting::for_trigger: return has_hook(&Hooks::trigger);
        case Waiting::for_price: return has_hook(&Hooks::hold);
        case Waiting::for_return: break;
    }
    return false;
}

void load_state(Archive& archive, Core& core, Instrument& instrument, LiveOrder& order) {
    OrderState& state = track(core, instrument, order);
    archive_state(archive, state);
    check_ranges(state);
    state.profile = profile_of(terms_of(order));
    check_features(core, order);
    Archive::require(can_be_waiting_so(core, order), "an order waits for what cannot come");
    if (order.is(Trait::derived_quote)) ++instrument.derived_quotes;
}

}  // namespace

void save_order(Archive& archive, const Core& core, const Order& order) {
    StoredOrder stored{terms_of(order),        order.filled,         order.sequence(), order.stp,
                       order.hidden,           order.routable,       order.set_price,  order.recorded,
                       order.extra != nullptr, scope_of(core, order)};
    archive(stored);
    if (stored.is_tracked) archive_state(archive, *order.extra);
}

LiveOrder& load_order(Archive& archive, Core& core, Instrument& instrument) {
    StoredOrder stored;
    archive(stored);
    check_terms(core, stored);
    stored.terms.symbol = instrument.id;
    LiveOrder& order = create_order(core, core.firm(stored.terms.firm), stored.terms, stored.sequence);
    order.filled = static_cast<std::int32_t>(stored.filled);
    order.stp = stored.stp;
    set_scope(core, order, stored.scope);
    order.hidden = stored.hidden;
    order.routable = stored.routable;
    order.set_price = stored.set_price;
    order.recorded = stored.recorded;
    if (stored.is_tracked) load_state(archive, core, instrument, order);
    Archive::require(stored.is_tracked || expiry_of(core, order) == unlimited, "an order would outlast its time");
    Archive::require_within((order.open + order.state().away) * instrument.multiplier, 1, highest_quantity,
                            "an order's size is out of range");
    return order;
}

}  // namespace venuesim

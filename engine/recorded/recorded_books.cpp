#include "engine/recorded/recorded_books.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "engine/auctions/auction.hpp"
#include "engine/commands/clock.hpp"
#include "engine/commands/halt_commands.hpp"
#include "engine/commands/market_data.hpp"
#include "engine/commands/setup.hpp"
#include "engine/matching/match.hpp"
#include "engine/settling/settle.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/find_orders.hpp"
#include "engine/state/market_view.hpp"
#include "engine/state/waitlists.hpp"
#include "orders/base/archive.hpp"

namespace venuesim {
namespace {

using Kind = Record::Kind;

constexpr std::string_view owner_name = "(recorded)";

bool is_seed(OrderId id) { return (id & first_seed_id) != 0; }

/// Moves an order that has just joined its queue ahead of those that came after it: a seed goes first,
/// and by reference an order goes before recorded ones with higher numbers.
void move_up(LiveOrder& order) {
    Queue& queue = order.level->queue(order.tier);
    const auto self = Queue::s_iterator_to(order);
    auto place = is_seed(order.id) ? queue.begin() : self;
    for (auto ahead = place; ahead != queue.begin();) {
        const Order& other = owner_of(*--ahead);
        if (!other.recorded) continue;
        if (other.id < order.id || is_seed(other.id)) break;
        place = ahead;
    }
    if (place != self) queue.splice(place, queue, self);
}

bool is_print(const Record& record) { return record.price > 0 && record.price <= highest_price; }

}  // namespace

std::span<const std::string_view> words_of(Rank) {
    static constexpr std::array<std::string_view, 2> words{"arrival", "reference"};
    return words;
}

RecordedBooks::RecordedBooks(Core& core, Rank ranking, bool has_company)
    : rank(ranking),
      core_(core),
      has_company_(has_company),
      firm_(add_firm(core, owner_name)),
      port_(static_cast<PortId>(core.port_names.add(owner_name))) {}

void RecordedBooks::follow() {
    originals_.clear();
    cross_fills_.clear();
    halted_.clear();
    suspended_.clear();
    core_.follows_recording = core_.has_traded_or_quoted = true;
}

void RecordedBooks::Original::archive(Archive& archive) {
    archive.record(open, price, symbol, side);
    Archive::require_price(price);
    Archive::require(open > 0 && open <= highest_quantity && index(side) < both_sides.size(),
                     "a recorded order is impossible");
}

void RecordedBooks::archive(Archive& archive) {
    std::vector<std::pair<OrderId, Original>> originals;
    if (core_.follows_recording) originals.assign(originals_.begin(), originals_.end());
    std::ranges::sort(originals, {}, [](const auto& entry) { return entry.first; });
    archive.record(rank, applied, originals, cross_fills_, halted_, suspended_);
    if (!archive.is_loading()) return;

    Archive::require(index(rank) < words_of(rank).size(), "recorded orders have no ranking");
    originals_.insert(originals.begin(), originals.end());
    for (const auto& [id, terms] : originals_) {
        const LiveOrder* order = core_.orders.find(id);
        Archive::require(is_recorded(id) && index(terms.symbol) < core_.symbol_names.size() &&
                             (order == nullptr || (order->recorded && order->symbol == terms.symbol &&
                                                   order->side == terms.side && order->open <= terms.open)),
                         "a recorded order differs from its record");
    }
    const auto is_unknown = [&](const Order& order) { return order.recorded && !originals_.contains(order.id); };
    Archive::require(select_orders(core_, is_unknown).empty(), "a recorded order has no record");
}

[[gnu::flatten]] Replayed RecordedBooks::apply(const Record& record, SymbolId symbol) {
    applied += record.kind < Kind::suspend ? 1 : 0;  // Those that the first release played.
    if (unlikely(!core_.follows_recording)) follow();
    Replayed result;
    if (record.kind == Kind::add) {
        add(recorded_id(record.id), {record.qty, record.price, symbol, record.side});
    } else if (!record.names_open_order()) {
        apply_to_market(record, core_.instrument(symbol));
    } else if (const auto terms = original(recorded_id(record.id))) {
        symbol = terms->symbol;
        change(record, *terms, result);
    } else {
        return {.is_known = false};
    }
    result.symbol = symbol;
    if (has_company_) settle(core_, core_.instrument(symbol));
    return result;
}

std::optional<RecordedBooks::Original> RecordedBooks::original(OrderId id) const {
    if (has_company_) {
        const auto found = originals_.find(id);
        return found != originals_.end() ? std::optional(found->second) : std::nullopt;
    }
    const LiveOrder* order = core_.orders.find(id);
    return order != nullptr ? std::optional(Original{order->open, order->limit, order->symbol, order->side})
                            : std::nullopt;
}

LiveOrder RecordedBooks::incoming(OrderId id, const Original& terms) const {
    return {{},
            {},
            Order{.id = id,
                  .open = static_cast<std::int32_t>(terms.open),
                  .limit = terms.price,
                  .symbol = terms.symbol,
                  .firm = firm_,
                  .port = port_,
                  .side = terms.side,
                  .tif = TimeInForce::ext}};
}

void RecordedBooks::add(OrderId id, const Original& terms, Quantity taken) {
    // A number that comes again means that the file left out the first order's end.
    if (const auto stale = original(id)) {
        if (stale->symbol != terms.symbol) {
            throw InputError("this order number is open in another symbol; replay one symbol at a time");
        }
        reduce(id, stale->open);
    }
    Instrument& instrument = core_.instrument(terms.symbol);
    Quantity qty = terms.open;
    if (has_company_) {
        originals_[id] = terms;
        LiveOrder arriving = incoming(id, terms);
        arriving.open -= static_cast<std::int32_t>(std::min(taken, terms.open));
        meet_company(instrument, arriving);
        qty = arriving.open;
        if (qty == 0) return;
    }
    LiveOrder& order = create_order(core_, core_.firm(firm_),
                                    {.id = id,
                                     .side = terms.side,
                                     .qty = qty,
                                     .price = terms.price,
                                     .symbol = terms.symbol,
                                     .firm = firm_,
                                     .port = port_,
                                     .tif = TimeInForce::ext},
                                    ++core_.sequence);
    order.recorded = true;
    post_plain(core_, instrument, order);
    if (rank == Rank::reference || is_seed(id)) move_up(order);
}

void RecordedBooks::reduce(OrderId id, Quantity qty) {
    if (LiveOrder* order = core_.orders.find(id); order != nullptr && qty > 0) {
        Instrument& instrument = core_.instrument(order->symbol);
        shrink(core_, instrument, *order, std::min<Quantity>(qty, order->open));
        if (order->open == 0) retire(core_, instrument, *order);
    }
    if (!has_company_) return;
    originals_[id].open -= qty;
    if (originals_[id].open <= 0) originals_.erase(id);
}

void RecordedBooks::change(const Record& record, const Original& terms, Replayed& result) {
    const OrderId id = recorded_id(record.id);
    const bool only_shrinks = record.kind == Kind::modify && record.price == terms.price && record.qty <= terms.open;
    if (record.kind == Kind::execute) return execute(id, terms, std::min(record.qty, terms.open), result);
    Quantity taken = 0;
    if (has_company_) {
        const LiveOrder* order = core_.orders.find(id);
        taken = terms.open - (order != nullptr ? order->open : 0);
        if (record.kind == Kind::execute_in_cross && order != nullptr)
            cross_fills_[terms.symbol].push_back(
                {terms.side, terms.price, is_seed(id) ? 0 : order->sequence(), record.qty});
    }
    if (record.kind == Kind::reduce || record.kind == Kind::execute_in_cross) return reduce(id, record.qty);
    reduce(id, only_shrinks ? terms.open - record.qty : terms.open);
    if (record.kind == Kind::remove || only_shrinks) return;
    add(record.kind == Kind::replace ? recorded_id(record.new_id) : id,
        {record.qty, record.price, terms.symbol, terms.side}, taken);
}

void RecordedBooks::execute(OrderId id, const Original& terms, Quantity qty, Replayed& result) {
    Instrument& instrument = core_.instrument(terms.symbol);
    LiveOrder taker = incoming(recorded_id(0), {qty, terms.price, terms.symbol, opposite(terms.side)});
    if (has_company_) meet_company(instrument, taker);
    Quantity untraded = qty;
    result.side = terms.side;
    result.price = terms.price;
    if (const LiveOrder* order = core_.orders.find(id)) {
        if (has_company_) meet_company_ahead_of(*order, instrument, taker);
        const BookSide& book = instrument.book[terms.side];
        Slice* first = first_match(core_, instrument, {taker, terms.price, terms.price});
        while (first != nullptr && !owner_of(*first).recorded) first = book.after(*first);
        const LiveOrder* chosen = first != nullptr ? &owner_of(*first) : order;
        result = {true,         terms.symbol, !is_seed(id), terms.side, terms.price, chosen != order ? chosen->id : 0,
                  chosen->limit};
        if (chosen == order && taker.open > 0 && !instrument.halted) {
            untraded -= take_first(core_, instrument, {taker, terms.price, terms.price});
        }
    }
    if (has_company_) {
        meet_company(instrument, taker);
        originals_[id].open -= qty - untraded;
    }
    // The order loses what the record says that it lost, whoever traded here.
    reduce(id, untraded);
}

void RecordedBooks::meet_company(Instrument& instrument, LiveOrder& incoming) {
    while (incoming.open > 0 && is_trading(core_, instrument)) {
        const Taker taker{incoming, incoming.limit, incoming.limit};
        Slice* first = first_match(core_, instrument, taker);
        if (first == nullptr || owner_of(*first).recorded) return;
        take_first(core_, instrument, taker);
    }
}

[[gnu::noinline]] void RecordedBooks::meet_company_ahead_of(const LiveOrder& filled, Instrument& instrument,
                                                            LiveOrder& incoming) {
    const BookSide& book = instrument.book[filled.side];
    const Taker taker{incoming, incoming.limit, incoming.limit};
    for (Slice* slice = book.first();
         &owner_of(*slice) != &filled && incoming.open > 0 && is_trading(core_, instrument);) {
        const bool has_traded = !owner_of(*slice).recorded && take_slice(core_, instrument, taker, *slice);
        slice = has_traded ? book.first() : book.after(*slice);
    }
}

/// Whoever took the hidden order would have taken a better price first, and at that price a displayed order.
void RecordedBooks::meet_hidden_trade(const Record& sale, Instrument& instrument) {
    Quantity left = std::min(sale.qty, highest_quantity);
    for (const Side side : both_sides) {
        LiveOrder order = incoming(recorded_id(0), {left, sale.price, instrument.id, opposite(side)});
        const Taker taker{order, sale.price, sale.price};
        while (order.open > 0 && is_trading(core_, instrument)) {
            Slice* first = first_match(core_, instrument, taker);
            if (first == nullptr || owner_of(*first).recorded) break;
            const bool is_ahead_there = sale.tells_side && sale.side == side && first->tier == Tier::displayed;
            if (first->level->price == sale.price && !is_ahead_there) break;
            take_first(core_, instrument, taker);
        }
        left = order.open;
    }
}

void RecordedBooks::run_cross(const Record& cross, Instrument& instrument) {
    if (is_print(cross)) join_cross(core_, instrument, cross, cross_fills_[instrument.id]);
    cross_fills_.erase(instrument.id);
    if (is_print(cross) && cross.cross == Cross::close) instrument.closing_price = cross.price;
    emit(core_, EventKind::cross, Order{.symbol = instrument.id}, cross.qty, is_print(cross) ? cross.price : no_price)
        .other = index(cross.cross);
    cancel_auction_orders(core_, instrument, cross.cross,
                          {Reason::expired, {Cause::cross_leftover, {fact(cross.cross)}}});
    follow_recorded_cross(core_, instrument, cross.cross);
}

void RecordedBooks::change_state(const Record& record, Instrument& instrument) {
    std::set<SymbolId>& stopped = record.kind == Kind::halt || record.kind == Kind::resume ? halted_ : suspended_;
    if (record.kind == Kind::halt || record.kind == Kind::suspend) {
        stopped.insert(instrument.id);
    } else {
        stopped.erase(instrument.id);
    }
    venuesim::apply(core_, Halt{instrument.id, halted_.contains(instrument.id) || suspended_.contains(instrument.id)});
}

[[gnu::noinline]] void RecordedBooks::apply_to_market(const Record& record, Instrument& instrument) {
    if (record.kind == Kind::clear) {
        std::vector<OrderId> ids;
        for (const BookSide& book : instrument.book.values) {
            for (Slice* slice = book.first(); slice != nullptr; slice = book.after(*slice)) {
                if (owner_of(*slice).recorded) ids.push_back(owner_of(*slice).id);
            }
        }
        std::ranges::sort(ids);
        for (const OrderId id : ids) reduce(id, highest_quantity);
    }
    if (!has_company_) return;
    switch (record.kind) {
        case Kind::sale:
        case Kind::cross:
            if (record.kind == Kind::cross) run_cross(record, instrument);
            if (record.kind == Kind::sale && is_print(record)) meet_hidden_trade(record, instrument);
            if (is_print(record)) venuesim::apply(core_, Sale{instrument.id, record.price});
            return;
        case Kind::halt:
        case Kind::resume:
        case Kind::suspend:
        case Kind::unsuspend: return change_state(record, instrument);
        case Kind::ssr_on:
        case Kind::ssr_off:
            return venuesim::apply(core_, ShortSaleRestriction{instrument.id, record.kind == Kind::ssr_on});
        case Kind::listing:
            if (record.qty > 0 && record.qty <= highest_quantity && record.qty != instrument.listing.lot)
                configure(core_, instrument.id, {{"lot", std::to_string(record.qty)}});
            return;
        case Kind::hours: return take_recorded_hours(core_, record.opens, record.closes);
        case Kind::await:
            (record.cross == Cross::open ? instrument.awaits_recorded_open : instrument.awaits_recorded_close) = true;
            return note_market_move(instrument);
        default: return;
    }
}

}  // namespace venuesim

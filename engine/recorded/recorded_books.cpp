#include "engine/recorded/recorded_books.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "engine/auctions/auction.hpp"
#include "engine/commands/halt_commands.hpp"
#include "engine/commands/market_data.hpp"
#include "engine/commands/setup.hpp"
#include "engine/matching/match.hpp"
#include "engine/settling/settle.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/find_orders.hpp"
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

/// The orders, other than recorded ones, that would trade at a cross's price, in order of arrival.
std::vector<LiveOrder*> reached_by(Instrument& instrument, const Record& cross) {
    const bool open_is_to_come = cross.cross == Cross::halt && instrument.session == Session::pre_market;
    std::vector<LiveOrder*> orders;
    for (const Tracking& waiting : cross.cross == Cross::close ? instrument.for_close : instrument.for_open) {
        LiveOrder& order = *waiting.order;
        const bool is_for_it =
            !open_is_to_come && waiting.waiting == Waiting::for_cross && !waiting.attributes.imbalance_only;
        if (is_for_it && (order.is_market() || reaches(order.side, order.limit, cross.price))) orders.push_back(&order);
    }
    for (const Side side : both_sides) {
        const BookSide& book = instrument.book[side];
        for (Slice* slice = book.first(); slice != nullptr && reaches(side, slice->level->price, cross.price);
             slice = book.after(*slice)) {
            if (!owner_of(*slice).recorded) orders.push_back(&owner_of(*slice));
        }
    }
    std::ranges::sort(orders, {}, &Order::id);
    orders.erase(std::unique(orders.begin(), orders.end()), orders.end());
    return orders;
}

/// Fills at the recorded price the others' orders that the cross reached, as far as its volume goes.
void join_cross(Core& core, Instrument& instrument, const Record& cross) {
    BySide<Quantity> left{{cross.qty, cross.qty}};
    for (LiveOrder* order : reached_by(instrument, cross)) {
        const Quantity qty = std::min<Quantity>(order->open, left[order->side]);
        if (qty <= 0) continue;
        left[order->side] -= qty;
        emit(core, EventKind::trade, *order, qty, cross.price, {Cause::cross_trade_recorded, {fact(cross.cross)}})
            .other = recorded_id(0);
        count_fill(core, instrument, *order, qty, cross.price);
        shrink(core, instrument, *order, qty);
        if (order->open == 0) retire(core, instrument, *order);
    }
}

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
    archive.record(rank, applied, originals);
    if (!archive.is_loading()) return;

    Archive::require(index(rank) < words_of(rank).size(), "recorded orders have no ranking");
    originals_.insert(originals.begin(), originals.end());
    for (const auto& [id, terms] : originals_) {
        const LiveOrder* order = core_.orders.find(id);
        Archive::require(is_recorded(id) && index(terms.symbol) < core_.instruments.size() &&
                             (order == nullptr || (order->recorded && order->symbol == terms.symbol &&
                                                   order->side == terms.side && order->open <= terms.open)),
                         "a recorded order differs from its record");
    }
    const auto is_unknown = [&](const Order& order) { return order.recorded && !originals_.contains(order.id); };
    Archive::require(select_orders(core_, is_unknown).empty(), "a recorded order has no record");
}

[[gnu::flatten]] Replayed RecordedBooks::apply(const Record& record, SymbolId symbol) {
    ++applied;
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

void RecordedBooks::add(OrderId id, const Original& terms) {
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
    if (record.kind == Kind::reduce || record.kind == Kind::execute_in_cross) return reduce(id, record.qty);
    reduce(id, only_shrinks ? terms.open - record.qty : terms.open);
    if (record.kind == Kind::remove || only_shrinks) return;
    add(record.kind == Kind::replace ? recorded_id(record.new_id) : id,
        {record.qty, record.price, terms.symbol, terms.side});
}

void RecordedBooks::execute(OrderId id, const Original& terms, Quantity qty, Replayed& result) {
    Instrument& instrument = core_.instrument(terms.symbol);
    LiveOrder taker = incoming(recorded_id(0), {qty, terms.price, terms.symbol, opposite(terms.side)});
    if (has_company_) meet_company(instrument, taker);
    Quantity untraded = qty;
    if (const LiveOrder* order = core_.orders.find(id)) {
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

[[gnu::noinline]] void RecordedBooks::apply_to_market(const Record& record, Instrument& instrument) {
    if (record.kind == Kind::clear) {
        for (const LiveOrder* order :
             select_orders(core_, [&](const Order& each) { return each.recorded && each.symbol == instrument.id; })) {
            reduce(order->id, highest_quantity);
        }
    }
    if (!has_company_) return;
    const bool is_print =
        (record.kind == Kind::sale || record.kind == Kind::cross) && record.price > 0 && record.price <= highest_price;
    if (record.kind == Kind::cross) {
        if (is_print) join_cross(core_, instrument, record);
        if (is_print && record.cross == Cross::close) instrument.closing_price = record.price;
        emit(core_, EventKind::cross, Order{.symbol = instrument.id}, record.qty, is_print ? record.price : no_price)
            .other = index(record.cross);
        cancel_auction_orders(core_, instrument, record.cross,
                              {Reason::expired, {Cause::cross_leftover, {fact(record.cross)}}});
    }
    if (is_print) venuesim::apply(core_, Sale{instrument.id, record.price});
    if (record.kind == Kind::halt || record.kind == Kind::resume) {
        venuesim::apply(core_, Halt{instrument.id, record.kind == Kind::halt});
    }
    if (record.kind == Kind::ssr_on || record.kind == Kind::ssr_off) {
        venuesim::apply(core_, ShortSaleRestriction{instrument.id, record.kind == Kind::ssr_on});
    }
}

}  // namespace venuesim

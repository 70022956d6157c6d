#include "engine/journal/snapshot_book.hpp"

#include <algorithm>
#include <limits>

#include "engine/journal/snapshot_fields.hpp"
#include "engine/journal/snapshot_order.hpp"
#include "engine/state/book_changes.hpp"
#include "engine/state/waitlists.hpp"

namespace venuesim {
namespace {

/// What comes next in a side of the book. Snapshots hold these numbers.
enum class Next : std::uint8_t { end = 0, plain_order = 1, tracked_slice = 2 };

/// A place in the book that belongs to a tracked order.
struct StoredSlice {
    OrderId id = 0;
    Quantity qty = 0;
    Price rank = no_price;
    Price shown = no_price;
    bool is_display = false;  ///< The last two are only for the displayed part of a reserve order.
    std::uint64_t sequence = 0;
    bool set_price = false;

    void archive(Archive& archive) { archive.record(id, qty, rank, shown, is_display, sequence, set_price); }
};

struct StoredTrigger {
    OrderId id = 0;
    Why why{};

    void archive(Archive& archive) {
        archive.section([&] {
            archive(id);
            archive_why(archive, why);
        });
    }
};

/// The price that each waits for, and the order.
using StoredMarkers = std::vector<std::pair<Price, OrderId>>;

/// The order of the waitlists is that of time priority.
struct StoredLists {
    std::vector<OrderId> waiting;
    BySide<StoredMarkers> triggers;
    BySide<StoredMarkers> blocked;
    std::vector<StoredTrigger> triggered;

    void archive(Archive& archive) { archive.record(waiting, triggers, blocked, triggered); }
};

void save_side(Archive& archive, const Core& core, const BookSide& book) {
    for (Slice* slice = book.first(); slice != nullptr; slice = book.after(*slice)) {
        const LiveOrder& order = owner_of(*slice);
        Next next = order.extra == nullptr ? Next::plain_order : Next::tracked_slice;
        archive(next);
        if (next == Next::plain_order) {
            save_order(archive, core, order);
            continue;
        }
        const bool is_display = slice->marks.is_display_of_reserve;
        StoredSlice stored{order.id,
                           slice->qty,
                           slice->level->price,
                           shown_price(*slice),
                           is_display,
                           sequence_of(*slice),
                           is_display && static_cast<DisplaySlice*>(slice)->set_price};
        archive(stored);
    }
    Next end = Next::end;
    archive(end);
}

StoredLists lists_of(const Core& core, const Instrument& instrument) {
    StoredLists lists;
    for (const Waitlist* list : {&instrument.for_open, &instrument.for_close}) {
        for (const Tracking& waiting : *list) lists.waiting.push_back(waiting.order->id);
    }
    for (const Side side : both_sides) {
        for (const Marker& marker : instrument.triggers[side])
            lists.triggers[side].emplace_back(aggression(side, marker.key), marker.order->id);
        for (const Marker& marker : instrument.blocked[side])
            lists.blocked[side].emplace_back(aggression(side, marker.key), marker.order->id);
    }
    for (const auto& [id, sequence, why] : instrument.triggered) {
        const LiveOrder* order = core.orders.find(id);
        if (order != nullptr && order->sequence() == sequence) lists.triggered.push_back({id, why});
    }
    return lists;
}

void save_book(Archive& archive, const Core& core, const Instrument& instrument) {
    archive.count(instrument.tracked.size());
    for (const Tracking& tracking : instrument.tracked) save_order(archive, core, *tracking.order);
    for (const Side side : both_sides) save_side(archive, core, instrument.book[side]);
    StoredLists lists = lists_of(core, instrument);
    archive(lists);
}

bool is_on_book(Waiting waiting) { return waiting == Waiting::no || waiting == Waiting::for_quote; }
bool is_on_waitlist(Waiting waiting) { return waiting == Waiting::for_open || waiting == Waiting::for_cross; }

bool can_show(Price rank, Price shown) {
    return !exists(shown) || std::abs(shown - rank) <= std::numeric_limits<std::int16_t>::max();
}

class BookLoader {
public:
    BookLoader(Archive& archive, Core& core, Instrument& instrument)
        : archive_(archive), core_(core), instrument_(instrument) {}

    void run() {
        for (std::size_t left = archive_.count(0); left > 0; --left)
            Archive::require(load_order(archive_, core_, instrument_).extra != nullptr, "an order lacks its state");
        for (const Side side : both_sides) load_side(side);
        StoredLists lists;
        archive_(lists);
        load_lists(lists);
        for (Tracking& tracking : instrument_.tracked) finish(tracking);
        // Looking at an order that need not move changes nothing, and files it in the watchlist.
        if (!instrument_.tracked.empty()) instrument_.watchlist.recheck_all();
    }

private:
    LiveOrder& own_order(OrderId id) {
        LiveOrder& order = tracked_order(core_, id);
        Archive::require(order.symbol == instrument_.id, "an order is listed under another symbol");
        return order;
    }

    void load_side(Side side) {
        for (;;) {
            Next next = Next::end;
            archive_(next);
            if (next == Next::end) return;
            next == Next::plain_order ? load_plain_order(side) : load_slice(side);
        }
    }

    void load_plain_order(Side side) {
        LiveOrder& order = load_order(archive_, core_, instrument_);
        Archive::require(order.extra == nullptr && order.side == side, "an order is out of place");
        rest_plain(core_, instrument_, order);
    }

    void load_slice(Side side) {
        StoredSlice stored;
        archive_(stored);
        LiveOrder& order = own_order(stored.id);
        Archive::require_price(stored.rank);
        Archive::require_price_if_any(stored.shown);
        const bool is_possible =
            stored.is_display ? exists(stored.shown) && stored.sequence <= core_.sequence : order.level == nullptr;
        Archive::require(is_possible && order.side == side && stored.qty > 0 && stored.qty <= order.open &&
                             can_show(stored.rank, stored.shown) && !(order.hidden && exists(stored.shown)),
                         "an order is out of place");
        Slice* slice = &order;
        if (stored.is_display) {
            DisplaySlice& display = new_display(core_, order, stored.sequence);
            display.set_price = stored.set_price;
            slice = &display;
        }
        rest_slice(core_, instrument_, order, *slice, stored.qty, stored.rank, stored.shown);
    }

    void load_lists(const StoredLists& lists) {
        for (const OrderId id : lists.waiting) {
            LiveOrder& order = own_order(id);
            Tracking& tracking = tracking_of(order);
            Archive::require(!tracking.is_linked(), "an order waits twice");
            waitlist_of(instrument_, order.tif == TimeInForce::close ? Cross::close : Cross::open).push_back(tracking);
        }
        for (const Side side : both_sides) {
            for (const auto& [price, id] : lists.triggers[side]) {
                LiveOrder& order = order_to_trigger(id);
                Archive::require(tracking_of(order).armed < both_sides.size(), "an order waits twice");
                instrument_.triggers[side].insert(arm(order, key_for(side, price)));
            }
            for (const auto& [price, id] : lists.blocked[side]) {
                LiveOrder& order = own_order(id);
                Archive::require(order.side == side && is_resting(order), "an order is out of place");
                place_marker(instrument_.blocked[side], tracking_of(order).blocked, key_for(side, price), order);
            }
        }
        for (const auto& [id, why] : lists.triggered)
            instrument_.triggered.push_back({id, order_to_trigger(id).sequence(), why});
    }

    LiveOrder& order_to_trigger(OrderId id) {
        LiveOrder& order = own_order(id);
        Archive::require(order.state().waiting == Waiting::for_trigger, "an order waits for what cannot come");
        return order;
    }

    /// A trailing stop may wait for a price that cannot be.
    static std::int64_t key_for(Side side, Price price) {
        Archive::require_within(price, -highest_price, 2 * highest_price, "a price is out of range");
        return aggression(side, price);
    }

    void finish(Tracking& tracking) {
        LiveOrder& order = *tracking.order;
        Quantity resting = order.level != nullptr ? order.qty : 0;
        for (const DisplaySlice* display : tracking.displays) resting += display->qty;
        const bool rests = is_on_book(tracking.waiting);
        Archive::require(resting == (rests ? order.open : 0) &&
                             tracking.is_linked() == is_on_waitlist(tracking.waiting) &&
                             (!rests || can_show(tracking.rank, tracking.shown)),
                         "an order's shares are not where it says");
        std::ranges::stable_sort(tracking.displays, {}, &DisplaySlice::sequence);
        if (rests) file_range(instrument_, order);
        count_off_book(core_, instrument_, order);
    }

    Archive& archive_;
    Core& core_;
    Instrument& instrument_;
};

}  // namespace

void archive_book(Archive& archive, Core& core, Instrument& instrument) {
    archive.section([&] {
        archive.is_loading() ? BookLoader(archive, core, instrument).run() : save_book(archive, core, instrument);
    });
}

LiveOrder& tracked_order(const Core& core, OrderId id) {
    LiveOrder* order = core.orders.find(id);
    Archive::require(order != nullptr && order->extra != nullptr, "a list names an order that is not there");
    return *order;
}

}  // namespace venuesim

#include "engine/auctions/gathering.hpp"

#include "engine/state/auction_view.hpp"
#include "engine/state/market_view.hpp"
#include "engine/state/waitlists.hpp"

namespace venuesim {
namespace {

class Gatherer {
public:
    Gatherer(const Core& core, const Instrument& instrument, Gathering& gathering)
        : core_(core),
          instrument_(instrument),
          gathering_(gathering),
          floor_(view_of(core, instrument).short_sale_floor) {}

    void add_waiting(Cross auction) {
        for (const Tracking& waiting : waitlist_of(instrument_, auction)) {
            if (waiting.misses_cross) continue;
            LiveOrder& order = *waiting.order;
            const Price limit = exists(waiting.anchor) ? waiting.anchor : Price{order.limit};
            const Kind kind = waiting.attributes.imbalance_only ? Kind::imbalance_only : Kind::on_auction;
            if (add(order, exists(limit) ? limit : any_price(order.side), order.open, kind))
                waiting_[order.side] += order.open;
        }
    }

    /// Only as deep as the other side could reach.
    void add_book(Side side) {
        const BookSide& book = instrument_.book[side];
        const PriceLevels& far_levels = instrument_.book[opposite(side)].levels();
        Quantity wanted = waiting_[opposite(side)];
        ArenaPtr<Level> level;
        for (Slice* slice = book.first(); slice != nullptr; slice = book.after(*slice)) {
            const bool crosses = far_levels.is_reached_by(slice->level->price);
            if (slice->level != level && !crosses && wanted < 0) break;
            level = slice->level;
            const Kind kind = slice->tier == Tier::hidden ? Kind::hidden : Kind::displayed;
            if (add(*slice, level->price, slice->qty, kind) && !crosses) wanted -= slice->qty;
        }
    }

private:
    using Kind = Interest::Kind;

    /// False if the method leaves these shares out. Whatever the method, Rule 201 binds what is not displayed.
    bool add(Slice& slice, Price price, Quantity qty, Kind kind) {
        const Order& order = owner_of(slice);
        Interest interest{price,
                          qty,
                          sequence_of(slice),
                          kind,
                          &order,
                          core_.firms[index(order.firm)].role,
                          gathering_.slices.size()};
        interest.price = gathering_.method.who_takes_part(interest, gathering_.view);
        if (!exists(interest.price)) return false;
        if (order.marking == Marking::short_sale && kind != Kind::displayed &&
            reaches(Side::sell, interest.price, floor_)) {
            interest.price = instrument_.listing.ticks.behind(Side::sell, floor_);
        }
        gathering_.interest[order.side].push_back(interest);
        gathering_.slices.push_back(&slice);
        return true;
    }

    const Core& core_;
    const Instrument& instrument_;
    Gathering& gathering_;
    Price floor_;
    BySide<Quantity> waiting_{};
};

}  // namespace

Gathering gather(const Core& core, const Instrument& instrument, Cross auction) {
    Gathering gathering{method_of(auction, core.rules), auction_view(core, instrument, auction)};
    Gatherer gatherer(core, instrument, gathering);
    if (!is_early_reopening(core, auction)) gatherer.add_waiting(auction);
    // The close stands in for the reopening of a symbol that is still paused.
    if (auction == Cross::close && instrument.halted) gatherer.add_waiting(Cross::halt);
    for (const Side side : both_sides) gatherer.add_book(side);
    return gathering;
}

}  // namespace venuesim

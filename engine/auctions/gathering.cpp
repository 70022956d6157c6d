#include "engine/auctions/gathering.hpp"

#include <algorithm>

#include "engine/matching/claims.hpp"
#include "engine/state/auction_view.hpp"
#include "engine/state/market_view.hpp"
#include "engine/state/short_sales.hpp"
#include "engine/state/waitlists.hpp"
#include "orders/decisions/pricing.hpp"

namespace venuesim {
namespace {

class Gatherer {
public:
    Gatherer(const Core& core, const Instrument& instrument, Gathering& gathering)
        : core_(core),
          instrument_(instrument),
          gathering_(gathering),
          now_{core.rules, instrument.listing,   view_of(core, instrument),
               core.now,   instrument.last_sale, core.imposed} {
        for (const Side side : both_sides) reach_[side] = instrument.book[side].levels().best_price();
    }

    /// A peg that waits for the open has no price until then.
    void add_waiting(Cross auction) {
        for (const Tracking& waiting : waitlist_of(instrument_, auction)) {
            LiveOrder& order = *waiting.order;
            if (waiting.misses_cross || order.is(Trait::waits_for_trigger) || order.is(Trait::follows_market)) continue;
            const Kind kind = waiting.attributes.imbalance_only ? Kind::imbalance_only : Kind::on_auction;
            if (exists(add(order, fixed_price(order), order.open, kind))) waiting_[order.side] += order.open;
        }
    }

    /// A market order, and in a halt some others, do not take part at the price where they rest. They may lie anywhere
    /// in the book.
    void add_displaced() {
        for (const Tracking& tracking : instrument_.tracked) {
            LiveOrder& order = *tracking.order;
            if (!is_displaced(order)) continue;
            const Price price = unhindered_price_of(order);
            const auto add_slice = [&](Slice& slice) {
                if (slice.level == nullptr || !exists(price)) return;
                reach_[order.side] =
                    best_of(order.side, reach_[order.side], add(slice, price, slice.qty, kind_of(slice)));
            };
            for (DisplaySlice* display : tracking.displays) add_slice(*display);
            add_slice(order);
        }
    }

    /// Only as deep as the other side could reach, and as the reference price could draw the auction.
    void add_book(Side side, BookExtent extent) {
        const BookSide& book = instrument_.book[side];
        Quantity wanted = waiting_[opposite(side)];
        const Price reference = gathering_.method.reference(gathering_.view);
        const bool takes_all = extent == BookExtent::whole || gathering_.method.delay != nullptr;
        ArenaPtr<Level> level;
        for (Slice* slice = book.first(); slice != nullptr; slice = book.after(*slice)) {
            const Price price = slice->level->price;
            const bool crosses = reaches(side, price, reach_[opposite(side)]);
            if (!takes_all && slice->level != level && !crosses && wanted < 0 &&
                !through(side, level->price, reference))
                break;
            level = slice->level;
            if (is_displaced(owner_of(*slice))) continue;
            const bool takes_part = exists(add(*slice, price, slice->qty, kind_of(*slice)));
            if (takes_part && !crosses && keeps_its_turn(*slice)) wanted -= slice->qty;
        }
    }

    /// Rule 201: short sales may trade at or below the NBB at no other price than the one that they showed.
    void hold_short_sales_to_their_price() {
        const Price floor = now_.market.short_sale_floor;
        while (!below_floor_.empty()) {
            const Price price = gathering_.method.price(gathering_.interest, gathering_.view).price;
            if (!exists(price) || price > floor) return;
            const auto lift_if_lower = [&](std::size_t position) {
                Price& offered = gathering_.interest[Side::sell][position].price;
                if (offered >= price) return false;
                offered = just_above(floor);
                return true;
            };
            if (std::erase_if(below_floor_, lift_if_lower) == 0) return;
        }
    }

private:
    using Kind = Interest::Kind;

    /// An order that has slid ranks as hidden, but in a halt nothing makes it slide.
    [[nodiscard]] Kind kind_of(const Slice& slice) const {
        const bool is_hidden = slice.tier == Tier::hidden && !(instrument_.halted && exists(shown_price(slice)));
        return is_hidden ? Kind::hidden : Kind::displayed;
    }

    [[nodiscard]] Price just_above(Price floor) const { return instrument_.listing.ticks.behind(Side::sell, floor); }

    /// No quote or band holds an order back from a reopening, unless a band has priced it once and for all.
    [[nodiscard]] Price unhindered_price_of(const Order& order) const {
        if (order.is(Trait::follows_market)) return surviving_price(order, now_);
        if (!exists(order.limit)) return any_price(order.side);
        return exists(order.state().banded_at) ? order.state().banded_at : limit_in_force(order);
    }

    [[nodiscard]] bool is_displaced(const LiveOrder& order) const {
        return (instrument_.halted || order.is_market()) && order.extra != nullptr &&
               is_in_play(order.state().waiting) && unhindered_price_of(order) != order.state().rank;
    }

    /// Does it surely fill before everything at a worse price?
    [[nodiscard]] bool keeps_its_turn(Slice& slice) const {
        const bool yields = kind_of(slice) == Kind::hidden && gathering_.view.auction == Cross::close &&
                            core_.rules.cross.displayed_first_at_close;
        return !yields && !reaches(Side::sell, slice.level->price, short_sale_floor(owner_of(slice), now_));
    }

    /// Returns the price at which the shares take part; no_price if they do not.
    Price add(Slice& slice, Price price, Quantity qty, Kind kind) {
        const Order& order = owner_of(slice);
        if (order.is(Trait::skips_auctions)) return no_price;
        Interest interest{price,
                          qty,
                          sequence_of(slice),
                          kind,
                          &order,
                          role_in_allocation(order, core_.firms[index(order.firm)].role),
                          gathering_.slices.size()};
        interest.price = gathering_.method.who_takes_part(interest, gathering_.view);
        if (!exists(interest.price)) return no_price;
        if (const Price floor = short_sale_floor(order, now_); reaches(Side::sell, interest.price, floor)) {
            const bool is_exempt = kind == Kind::displayed && reaches(Side::sell, slice.level->price, floor) &&
                                   may_sell_short_at_bid(slice, slice.level->price) &&
                                   shown_price(slice) >= interest.price;
            interest.price = is_exempt ? shown_price(slice) : just_above(floor);
            if (is_exempt) below_floor_.push_back(gathering_.interest[Side::sell].size());
        }
        gathering_.interest[order.side].push_back(interest);
        gathering_.slices.push_back(&slice);
        return interest.price;
    }

    const Core& core_;
    const Instrument& instrument_;
    Gathering& gathering_;
    Context now_;
    BySide<Quantity> waiting_{};
    BySide<Price> reach_ = no_prices;       ///< The best price at which any order on the book takes part.
    std::vector<std::size_t> below_floor_;  ///< Places among the sells.
};

}  // namespace

Price surviving_price(const Order& peg, const Context& now) {
    const Price price = working_price(peg, own_price(peg, now), now).price;
    if (!exists(price)) return no_price;
    const Cap cap = cap_on(peg, price, now);
    return cap.effect == Cap::Effect::ends && exists(cap.offending) ? no_price : price;
}

Gathering gather(const Core& core, const Instrument& instrument, Cross auction, BookExtent extent) {
    Gathering gathering{method_of(auction, core.rules), auction_view_with_composite(core, instrument, auction)};
    Gatherer gatherer(core, instrument, gathering);
    if (!is_early_reopening(core, auction)) gatherer.add_waiting(auction);
    // The close stands in for the reopening of a symbol that is still paused.
    if (auction == Cross::close && instrument.halted) gatherer.add_waiting(Cross::halt);
    if (instrument.halted || core.rules.market_orders == MarketOrders::working) gatherer.add_displaced();
    for (const Side side : both_sides) gatherer.add_book(side, extent);
    gatherer.hold_short_sales_to_their_price();
    return gathering;
}

}  // namespace venuesim

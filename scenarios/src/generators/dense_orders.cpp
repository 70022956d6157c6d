#include "scenarios/src/generators/dense_orders.hpp"

#include <algorithm>

#include "orders/base/words.hpp"
#include "orders/features/catalogue.hpp"

namespace venuesim {
namespace {

/// Replaces and cancels choose among this many of the latest orders, of which a fair share is still open.
constexpr std::int64_t recent_orders = 16;

}  // namespace

void DenseOrders::order() {
    const Side side = random_.pick({Side::buy, Side::sell});
    const bool is_for_auction = is_time_for_auction_order();
    // A large order for the close makes an imbalance that counts.
    const Quantity qty =
        is_for_auction && random_.chance(draft_.is_like_nyse() ? 12 : 2) ? draft_.lots(100, 1'500) : size();
    sent_.push_back({side, qty, draft_.chosen});
    drawn_ = {};
    has_tif_ = drawn_for_floor_ = false;
    const char* verb =
        side == Side::buy ? "buy" : random_.pick({"sell", "sell", "sell", "short", "short", "short-exempt"});
    if (side == Side::sell && !rules_.takes_short_sales && random_.chance(97)) verb = "sell";
    add("{} o{} {}", verb, sent_.size(), qty);

    if (is_for_auction) {
        auction_order(side);
    } else if (random_.chance(5)) {
        market_order();
    } else if (wants(Feature::peg, 22)) {
        pegged_order(side);
    } else {
        limit_order(side);
    }
    if (!has_tif_ && random_.chance(draft_.now < rules_.market_open ? 40 : 3)) add(" tif=day");
    add(" firm={}", drawn_for_floor_ && random_.chance(85) ? "F" : draft_.firm());
    if (random_.chance(40)) {
        const char* choice = random_.pick({"cancel-newest", "cancel-oldest", "cancel-both", "decrement"});
        add(" stp={}", rules_.lists_series() && random_.chance(20) ? "cancel-smallest" : choice);
        if (draft_.extras.chance(25)) self_scope();
    }
    if (rules_.lists_series() && random_.chance(15)) {
        add(" capacity={}",
            random_.pick({"customer", "customer", "professional", "firm", "broker-dealer", "market-maker"}));
    }
    if (rules_.protocol_rules && random_.chance(30)) protocol();
    draft_.name_symbol();
}

void DenseOrders::replace() {
    if (sent_.empty()) return order();
    const std::size_t number = recent_order();
    const Sent& sent = sent_[number - 1];
    draft_.chosen = sent.symbol;
    add("replace o{}", number);
    if (random_.chance(60)) add(" {}", random_.chance(50) ? random_.between(1, sent.qty) : size());
    if (random_.chance(45)) add(" @ {}", draft_.price(sent.side, -4, 3));
    if (wants(Feature::reserve, 10)) add(" show={}", draft_.lots(1, 2));
    if (wants(Feature::stop, 8)) add(" stop={}", draft_.price(sent.side, -1, 4));
    if (sent.side == Side::sell && random_.chance(rules_.takes_short_sales ? 15 : 1))
        add(" side={}", random_.pick({"sell", "short", "short-exempt"}));
    if (rules_.protocol_rules && random_.chance(15)) add(" modify");
}

void DenseOrders::cancel() {
    if (sent_.empty()) return order();
    add("cancel o{}", recent_order());
    if (random_.chance(30)) add(" {}", size());
    if (random_.chance(3)) add(" firm={}", draft_.firm());
}

bool DenseOrders::cancel_a_stepping_order() {
    if (stepping_.empty()) return false;
    add("cancel o{}", stepping_.back());
    stepping_.pop_back();
    return true;
}

void DenseOrders::trade_now() {
    if (sent_.empty()) return order();
    add("trade-now o{}", recent_order());
}

void DenseOrders::repeat() {
    sent_.push_back({Side::buy, rules_.round_lot, draft_.chosen});
    add("buy o{} {} @ {} firm=A", sent_.size(), rules_.round_lot, draft_.price(Side::buy, -2, -1));
    draft_.name_symbol();
}

void DenseOrders::sweep() {
    const Side side = random_.pick({Side::buy, Side::sell});
    sent_.push_back({side, draft_.lots(10, 40), draft_.chosen});
    // NYSE's price protection exempts no ISO, so there it cannot go as far.
    const std::int64_t reach = draft_.is_like_nyse() ? 49 + (draft_.home <= 25 * dollar ? 45 : 0) : 300;
    const Price limit = draft_.scaled(1'000 + aggression(side, reach));
    add("{} o{} {} @ {} iso firm=B", word(side), sent_.size(), sent_.back().qty, format_price(limit));
    draft_.name_symbol();
}

bool DenseOrders::is_time_for_auction_order() {
    const Nanos now = draft_.now;
    const bool is_near = now < rules_.market_open || (now >= rules_.market_close - hour && now < rules_.market_close);
    const bool has_auctions = rules_.sessions && rules_.reopens_by_auction;
    return random_.chance(!has_auctions ? 1 : is_near ? 30 : draft_.symbol().is_halted ? 10 : 1);
}

void DenseOrders::auction_order(Side side) {
    has_tif_ = true;
    const bool has_limit = random_.chance(75);
    if (has_limit) add(" @ {}", random_.chance(90) ? draft_.price(side, -3, 5) : limit(side));
    const bool open_is_next = draft_.now < rules_.market_open || draft_.symbol().is_halted;
    add(" tif={}", random_.chance(open_is_next ? 90 : 5) ? "open" : "close");
    if (random_.chance(has_limit ? 20 : 2)) add(" imbalance-only");
    if (draft_.extras.chance(has_limit ? 15 : 2)) add(" after-cross={}", draft_.extras.pick({"day", "ext"}));
    if (random_.chance(5)) draw_features();
}

void DenseOrders::market_order() {
    drawn_.set(Feature::market_order, true);
    if (rules_.market_orders == MarketOrders::resting && sent_.back().side == Side::buy)
        stepping_.push_back(sent_.size());
    draw_features();
    if (random_.chance(30)) route();
    if (random_.chance(10)) time_in_force();
}

void DenseOrders::pegged_order(Side side) {
    if (random_.chance(70)) add(" @ {}", draft_.price(side, -3, 5));
    if (wants(Feature::midpoint_post_only, 15)) {
        return add(" type=midpoint-post-only{}", random_.chance(25) ? " peg=fixed-midpoint" : "");
    }
    const bool like_nyse = draft_.is_like_nyse();
    if (wants(Feature::fixed_midpoint, 12)) {
        add(" peg=fixed-midpoint");
    } else if (random_.chance(40)) {
        add(" peg=midpoint{}", random_.chance(like_nyse ? 30 : 1) ? " type=post-only" : "");
    } else if (random_.chance(like_nyse ? 45 : 1)) {
        add(" peg=last-sale");
    } else if (like_nyse && random_.chance(85)) {
        add(" peg=primary");
        drawn_for_floor_ = true;
    } else {
        add(" peg={}", random_.pick({"primary", "market"}));
        // The largest offset reaches the collar.
        if (random_.chance(40)) add(" offset={}", format_price(random_.pick({-2, -1, -1, 1, 2, 60}) * cent));
        if (random_.chance(20)) add(" type=non-displayed");
    }
    attributes();
}

void DenseOrders::limit_order(Side side) {
    add(" @ {}", limit(side));
    if (wants(Feature::market_maker_peg, 2)) return add(" type=market-maker-peg");
    if (rules_.adjusts_once && random_.chance(25)) add(" on-lock={}", random_.pick({"follow", "follow", "cancel"}));
    if (wants(Feature::post_only, 12)) {
        add(" type=post-only{}", !rules_.adjusts_once && random_.chance(25) ? " on-lock=cancel" : "");
        if (random_.chance(80)) return;  // Most attributes conflict with it.
    } else if (wants(Feature::non_displayed, 20)) {
        add(" type=non-displayed");
    } else if (wants(Feature::inside_limit, 15)) {
        add(" type=inside-limit");
    } else if (wants(Feature::price_to_display, 6)) {
        add(" type=price-to-display");
    }
    if (random_.chance(5)) add(" iso");
    attributes();
}

/// Now and then it is off the tick, or about as far out as price protection allows.
std::string DenseOrders::limit(Side side) {
    if (random_.chance(1)) return format_price(draft_.home + cent / 2);
    // Drill-through binds an order, and keeps it from another, only if they are far from the rest.
    if (rules_.drill_through && random_.chance(10)) return draft_.price(side, -25, 25);
    if (!random_.chance(2)) return draft_.price(side, -5, 3);
    const Price allowance = std::max(draft_.home / 10, rules_.lop_floor) + random_.between(-2, 6) * cent;
    return format_price(rules_.ticks.round_passive(side, std::max(improved(side, draft_.home, allowance), cent)));
}

void DenseOrders::attributes() {
    draw_features();
    if (suits(Feature::route) && random_.chance(rules_.adjusts_once ? 50 : 20)) route();
    if (random_.chance(25)) time_in_force();
}

void DenseOrders::draw_features() {
    for (std::size_t number = 0; number < all_specs.size(); ++number) {
        const FeatureSpec& spec = *all_specs[number];
        const auto feature = static_cast<Feature>(number);
        if (spec.draw != nullptr && suits(feature) && wants(feature, spec.drawn_in_a_hundred))
            add(" {}", spec.draw(*this));
    }
}

/// A feature that conflicts with one that the order has is drawn too, but rarely.
bool DenseOrders::suits(Feature feature) {
    bool conflicts = drawn_.among(spec_of(feature).conflicts).any();
    for (const Feature other : drawn_) conflicts = conflicts || spec_of(other).conflicts.has(feature);
    return !conflicts || random_.chance(10);
}

void DenseOrders::route() {
    if (draft_.is_like_nyse() && random_.chance(80)) return add(" route=none");
    add(" route={}", rules_.route_by_default && random_.chance(70) ? "none" : random_.pick({"scan", "stgy"}));
}

void DenseOrders::time_in_force() {
    has_tif_ = true;
    if (wants(Feature::routable_ioc, 15)) return add(" tif=routable-ioc");
    if (draft_.is_like_nyse() && random_.chance(85)) return add(" tif={}", random_.pick({"ioc", "ioc", "ext"}));
    if (random_.chance(75)) return add(" tif={}", random_.pick({"ioc", "ioc", "fok", "ext"}));
    add(" tif=gtt expire={}", format_time(draft_.now + random_.pick({1, 2, 2, 600}) * second));
}

void DenseOrders::self_scope() {
    Random& extras = draft_.extras;
    if (extras.chance(60)) add(" mpid={}", extras.pick({"A", "WXYZ", "WXYZ"}));
    if (extras.chance(50)) add(" stp-group={}", extras.pick({1, 2}));
    if (extras.chance(50)) add(" stp-whole-firm");
    if (extras.chance(15)) add(" private-mpid");
}

void DenseOrders::protocol() {
    add(" via={}", random_.pick({"ouch", "ouch", "ouch", "rash", "flite"}));
    if (random_.chance(40)) add(" on-unlock={}", random_.pick({"cancel", "show"}));
}

/// A feature that the venue does not offer is asked for too, but rarely.
bool DenseOrders::wants(Feature feature, std::int64_t in_a_hundred) {
    const bool is_offered = rules_.offers(feature) || !features_needing_offer().has(feature);
    if (!random_.chance(in_a_hundred) || (!is_offered && !random_.chance(3))) return false;
    drawn_.set(feature, true);
    return true;
}

std::size_t DenseOrders::recent_order() {
    const std::int64_t latest = std::ssize(sent_);
    return random_.between(std::max<std::int64_t>(latest - recent_orders + 1, 1), latest);
}

}  // namespace venuesim

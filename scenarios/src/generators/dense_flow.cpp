// C++ leaves the order of a call's arguments open, so no expression here draws more than one random number.
#include "scenarios/src/generators/dense_flow.hpp"

#include <algorithm>
#include <vector>

#include <fmt/core.h>

#include "orders/base/random.hpp"
#include "orders/base/units.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/features/feature.hpp"
#include "orders/rulebook/rulebook.hpp"
#include "orders/venues/builtin.hpp"

namespace venuesim {
namespace {

/// Replaces and cancels choose among this many of the latest orders, of which a fair share is still open.
constexpr std::int64_t recent_orders = 16;
constexpr Nanos last_wait = time_of_day(15, 30);

class DenseFlow final : private Dice {
public:
    DenseFlow(std::uint64_t seed, std::string_view venue, DenseOptions options)
        : rules_(builtin_rulebook(venue)), options_(options), random_(seed) {
        // Most runs are far from the price at which the tick size changes; some straddle it.
        home_ =
            random_.chance(20) ? tick_boundary() : random_.pick({2 * dollar, 10 * dollar, 10 * dollar, 40 * dollar});
        add("scenario dense flow on {}, seed {}\nvenue {}\nfirm M role=market-maker\n", rules_.name, seed, rules_.name);
    }

    std::string write(std::size_t commands) && {
        for (std::size_t count = 0; count < commands; ++count) {
            command();
            text_ += '\n';
        }
        return std::move(text_);
    }

private:
    [[nodiscard]] Price tick_boundary() const {
        return rules_.ticks.boundaries().empty() ? dollar : rules_.ticks.boundaries().front();
    }

    struct Sent {
        Side side;
        Quantity qty;
    };

    void command() {
        const std::int64_t roll = random_.between(1, 100);
        if (halted_ && roll <= 15) return toggle_halt();
        if (roll <= 16) return quote();
        if (roll <= 26 && !sent_.empty()) return replace();
        if (roll <= 38 && !sent_.empty()) return cancel();
        if (roll <= 45) return change_the_scene();
        if (roll <= 50 && rules_.offers(Feature::bulk)) return bulk();
        order();
    }

    void change_the_scene() {
        const std::int64_t roll = random_.between(1, 100);
        if (roll <= 30 && now_ < last_wait) return wait();
        if (roll <= 45) return bands();
        if (roll <= 55) return add("ssr {}", random_.chance(40) ? "on" : "off");
        if (roll <= 58 && options_.halts) return toggle_halt();
        if (roll <= 66) return add("disconnect {} cancel", firm());  // It keeps the book small.
        if (roll <= 72 && !sent_.empty()) return add("trade-now o{}", recent_order());
        if (roll <= 80) drift_ = random_.between(-3, 3);
        add("sale {}", price(Side::buy, -4, 4));
    }

    void wait() {
        const Nanos duration = random_.pick({100, 500, 1'000}) * millisecond;
        now_ += duration;
        add("wait {}ms", duration / millisecond);
    }

    void toggle_halt() {
        halted_ = !halted_;
        text_ += halted_ ? "halt" : "resume";
    }

    void bands() {
        const std::int64_t reach = random_.pick({3, 6, 60});
        add("bands {}", price(Side::sell, 0, reach));
        add(" {}", price(Side::buy, 0, reach));
    }

    void quote() {
        add("quote {}", random_.pick({"ARCA", "EDGX"}));
        const std::int64_t boldest = random_.chance(20) ? 2 : -1;  // Bold quotes lock and cross.
        for (const Side side : both_sides) quote_side(side, boldest);
    }

    void bulk() {
        add("bulk {} XYZ", random_.chance(97) ? "M" : "A");
        for (const Side side : both_sides) {
            if (random_.chance(10)) {
                text_ += " 0@0";
            } else {
                quote_side(side, 1);
            }
        }
    }

    void quote_side(Side side, std::int64_t boldest) {
        if (random_.chance(10)) return add(" -");
        add(" {}", lots(1, 3));
        add("@{}", price(side, -5, boldest));
    }

    void cancel() {
        add("cancel o{}", recent_order());
        if (random_.chance(30)) add(" {}", size());
        if (random_.chance(3)) add(" firm={}", firm());
    }

    void replace() {
        const std::size_t number = recent_order();
        const Sent& sent = sent_[number - 1];
        add("replace o{}", number);
        if (random_.chance(60)) add(" {}", random_.chance(50) ? random_.between(1, sent.qty) : size());
        if (random_.chance(45)) add(" @ {}", price(sent.side, -4, 3));
        if (wants(Feature::reserve, 10)) add(" show={}", lots(1, 2));
        if (wants(Feature::stop, 8)) add(" stop={}", price(sent.side, -1, 4));
        if (sent.side == Side::sell && random_.chance(10))
            add(" side={}", random_.pick({"sell", "short", "short-exempt"}));
        if (rules_.protocol_rules && random_.chance(15)) add(" modify");
    }

    void order() {
        const Side side = random_.pick({Side::buy, Side::sell});
        const Quantity qty = size();
        sent_.push_back({side, qty});
        drawn_ = {};
        const char* verb =
            side == Side::buy ? "buy" : random_.pick({"sell", "sell", "sell", "short", "short", "short-exempt"});
        add("{} o{} {}", verb, sent_.size(), qty);

        if (random_.chance(5)) {
            market_order();
        } else if (wants(Feature::peg, 22)) {
            pegged_order(side);
        } else {
            limit_order(side);
        }
        add(" firm={}", firm());
        if (random_.chance(30))
            add(" stp={}", random_.pick({"cancel-newest", "cancel-oldest", "cancel-both", "decrement"}));
        if (rules_.protocol_rules && random_.chance(30)) protocol();
    }

    void market_order() {
        drawn_.set(Feature::market_order, true);
        draw_features();
        if (random_.chance(30)) route();
        if (random_.chance(10)) time_in_force();
    }

    void pegged_order(Side side) {
        if (random_.chance(70)) add(" @ {}", price(side, -3, 5));
        if (wants(Feature::midpoint_post_only, 15)) {
            return add(" type=midpoint-post-only{}", random_.chance(25) ? " peg=fixed-midpoint" : "");
        }
        if (wants(Feature::fixed_midpoint, 12)) {
            add(" peg=fixed-midpoint");
        } else if (random_.chance(40)) {
            add(" peg=midpoint");
        } else {
            add(" peg={}", random_.pick({"primary", "market"}));
            // The largest offset reaches the collar.
            if (random_.chance(40)) add(" offset={}", format_price(random_.pick({-2, -1, -1, 1, 2, 60}) * cent));
            if (random_.chance(20)) add(" type=non-displayed");
        }
        attributes();
    }

    void limit_order(Side side) {
        add(" @ {}", limit(side));
        if (wants(Feature::market_maker_peg, 2)) return add(" type=market-maker-peg");
        if (wants(Feature::post_only, 12)) {
            add(" type=post-only{}", random_.chance(25) ? " on-lock=cancel" : "");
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
    std::string limit(Side side) {
        if (random_.chance(1)) return format_price(home_ + cent / 2);
        if (!random_.chance(2)) return price(side, -5, 3);
        const Price allowance = std::max(home_ / 10, rules_.lop_floor) + random_.between(-2, 6) * cent;
        return format_price(rules_.ticks.round_passive(side, improved(side, home_, allowance)));
    }

    void attributes() {
        draw_features();
        if (suits(Feature::route) && random_.chance(20)) route();
        if (random_.chance(25)) time_in_force();
    }

    void draw_features() {
        for (std::size_t number = 0; number < all_specs.size(); ++number) {
            const FeatureSpec& spec = *all_specs[number];
            const auto feature = static_cast<Feature>(number);
            if (spec.draw != nullptr && suits(feature) && wants(feature, spec.drawn_in_a_hundred))
                add(" {}", spec.draw(*this));
        }
    }

    /// A feature that conflicts with one that the order has is drawn too, but rarely.
    bool suits(Feature feature) {
        bool conflicts = drawn_.among(spec_of(feature).conflicts).any();
        for (const Feature other : drawn_) conflicts = conflicts || spec_of(other).conflicts.has(feature);
        return !conflicts || random_.chance(10);
    }

    void route() {
        add(" route={}", rules_.route_by_default && random_.chance(70) ? "none" : random_.pick({"scan", "stgy"}));
    }

    void time_in_force() {
        if (wants(Feature::routable_ioc, 15)) return add(" tif=routable-ioc");
        if (random_.chance(75)) return add(" tif={}", random_.pick({"ioc", "ioc", "fok", "ext"}));
        add(" tif=gtt expire={}", format_time(now_ + random_.between(1, 2) * second));
    }

    void protocol() {
        add(" via={}", random_.pick({"ouch", "ouch", "ouch", "rash", "flite"}));
        if (random_.chance(40)) add(" on-unlock={}", random_.pick({"cancel", "show"}));
    }

    /// A feature that the venue does not offer is asked for too, but rarely.
    bool wants(Feature feature, std::int64_t in_a_hundred) {
        const bool is_offered = rules_.offers(feature) || !features_needing_offer().has(feature);
        if (!random_.chance(in_a_hundred) || (!is_offered && !random_.chance(3))) return false;
        drawn_.set(feature, true);
        return true;
    }

    /// A price that is between `least` and `most` ticks more aggressive than the middle of the market.
    std::string price(Side side, std::int64_t least, std::int64_t most) {
        const std::int64_t steps = drift_ + aggression(side, random_.between(least, most));
        return format_price(home_ + steps * rules_.ticks.at(home_ + steps));
    }

    Quantity lots(Quantity least, Quantity most) { return random_.between(least, most) * rules_.round_lot; }
    Random& random() override { return random_; }
    std::string price(std::int64_t least, std::int64_t most) override { return price(sent_.back().side, least, most); }
    [[nodiscard]] const Rulebook& rules() const override { return rules_; }
    [[nodiscard]] Quantity order_size() const override { return sent_.back().qty; }
    Quantity size() override { return random_.chance(70) ? lots(1, 6) : random_.between(1, 3 * rules_.round_lot); }
    const char* firm() { return random_.pick({"A", "B", "M"}); }

    std::size_t recent_order() {
        const std::int64_t latest = std::ssize(sent_);
        return random_.between(std::max<std::int64_t>(latest - recent_orders + 1, 1), latest);
    }

    template <class... Values>
    void add(fmt::format_string<Values...> format, Values&&... values) {
        text_ += fmt::format(format, std::forward<Values>(values)...);
    }

    Rulebook rules_;
    DenseOptions options_;
    Random random_;
    Price home_ = 0;
    std::int64_t drift_ = 0;  ///< How many ticks the middle of the market is from home.
    Nanos now_ = time_of_day(10, 0);
    bool halted_ = false;
    std::vector<Sent> sent_;  ///< Order `o1` first.
    Features drawn_;          ///< Of the order that is being written.
    std::string text_;
};

}  // namespace

std::string dense_scenario(std::uint64_t seed, std::string_view venue, std::size_t commands, DenseOptions options) {
    return DenseFlow(seed, venue, options).write(commands);
}

}  // namespace venuesim

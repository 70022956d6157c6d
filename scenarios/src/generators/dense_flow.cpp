// The scene of a dense scenario: its symbols, its clock, the other markets and the firms' settings.
#include "scenarios/src/generators/dense_flow.hpp"

#include <algorithm>
#include <deque>
#include <functional>

#include "orders/venues/builtin.hpp"
#include "scenarios/src/generators/dense_options.hpp"
#include "scenarios/src/generators/dense_orders.hpp"

namespace venuesim {
namespace {

class DenseFlow final : private DenseDraft {
public:
    DenseFlow(std::uint64_t seed, const Rulebook& venue, DenseOptions allowed)
        : DenseDraft{venue, Random(seed), Random(~seed)}, has_(some_of(allowed)) {
        // Most runs are far from the price at which the tick size changes; some straddle it.
        home = random.chance(20) ? tick_boundary() : random.pick({2 * dollar, 10 * dollar, 10 * dollar, 40 * dollar});
        if (rules.lists_series() && random.chance(30)) home = random.pick({5 * cent, 50 * cent, dollar, 5 * dollar});
        add("scenario dense flow on {}, seed {}\nvenue {}\n", rules.name, seed, rules.name);
        if (has_.hours) plan_the_day();
        add("firm M role=market-maker\nfirm D role=dmm\nfirm F role=floor-broker\nfirm C role=customer\n");
        if (rules.lists_series()) add("firm N role=market-maker\n");
        if (rules.offers(Feature::bulk) && random.chance(30)) add("port M stp=cancel-oldest\n");
        if (has_.slow_markets) slow_markets();
        symbols.push_back({"XYZ"});
        if (has_.second_symbol) symbols.push_back({"ABC"});
        for (auto each = symbols.rbegin(); each != symbols.rend(); ++each) define(*each);
        if (has_.series) dense_options::list_series(*this);
    }

    std::string write(std::size_t commands) && {
        // Less is worth trying once the market has closed.
        const bool ends_closed = !stops_.empty() && stops_.back() >= rules.market_close - second;
        const std::size_t between_stops = commands * 4 / (stops_.size() * 4 + (ends_closed ? 1 : 4)) + 1;
        for (std::size_t count = 1; count <= commands; ++count) {
            chosen = symbols.size() > 1 && random.chance(35) ? 1 : 0;
            if (chosen > 0 && symbols.size() > 2) chosen = random.between(1, std::ssize(symbols) - 1);
            if (!script_.empty()) {
                script_.front()();
                script_.pop_front();
            } else if (stops_made_ < std::min(count / between_stops, stops_.size())) {
                move_to_next_stop();
            } else {
                command();
            }
            text += '\n';
        }
        return std::move(text);
    }

private:
    DenseOptions some_of(DenseOptions allowed) {
        return {.halts = random.chance(45) && allowed.halts,
                .hours = random.chance(55) && allowed.hours,
                .auto_bands = random.chance(25) && allowed.auto_bands,
                .allocation = random.chance(35) && allowed.allocation,
                .risk = random.chance(30) && allowed.risk,
                .slow_markets = random.chance(35) && allowed.slow_markets,
                .second_symbol = random.chance(25) && allowed.second_symbol,
                .series = rules.lists_series() && random.chance(70) && allowed.series};
    }

    [[nodiscard]] Price tick_boundary() const {
        return rules.ticks.boundaries().empty() ? dollar : rules.ticks.boundaries().front();
    }

    /// The clock stops at, or just before, some of the times at which one venue or another changes its ways.
    void plan_the_day() {
        const std::int64_t roll = random.between(1, 100);
        if (roll <= 65) {
            if (random.chance(30))
                stop_at(
                    random.pick({time_of_day(4, 0), time_of_day(6, 30), time_of_day(7, rules.lists_series() ? 30 : 0)}),
                    100);
            stop_at(time_of_day(8, 0), 30);
            stop_at(time_of_day(9, 15), 100);
            for (const Nanos time : {time_of_day(9, 25), time_of_day(9, 28), time_of_day(9, 29, 30)}) stop_at(time, 60);
            stop_at(time_of_day(9, 30), 100);
            if (rules.lists_series()) stop_at(time_of_day(9, 33), 60);
            stop_at(time_of_day(9, 45), 40);
        }
        if (roll > 35) {
            stop_at(random.pick({time_of_day(15, 25), time_of_day(15, 35), time_of_day(15, 45)}), 100);
            for (const Nanos time :
                 {time_of_day(15, 50), time_of_day(15, 55), time_of_day(15, rules.lists_series() ? 57 : 58)})
                stop_at(time, 70);
            stop_at(time_of_day(16, 0), 100);
            stop_at(random.pick({time_of_day(17, 0), time_of_day(19, 0), time_of_day(20, 0)}), 25);
        }
        now = stops_.front();
        stops_.erase(stops_.begin());
        add("time {}\n", format_time(now));
    }

    void stop_at(Nanos time, std::int64_t in_a_hundred) {
        if (random.chance(in_a_hundred)) stops_.push_back(time - (random.chance(25) ? 500 * millisecond : 0));
    }

    void move_to_next_stop() {
        const Nanos stop = std::max(now, stops_[stops_made_]);
        // A halt of hours would be little but imbalance messages.
        for (chosen = 0; chosen < symbols.size(); ++chosen) {
            if (symbol().is_halted && stop - now > 20 * minute) return resume();
        }
        // So would hours in which a market order takes a step each second.
        if (stop - std::max(now, rules.market_open) > 5 * minute && orders_.cancel_a_stepping_order()) return;
        ++stops_made_;
        now = stop;
        add("time {}", format_time(now));
    }

    void slow_markets() {
        for (const char* market : {"ARCA", "EDGX"}) {
            add("market {}", market);
            if (random.chance(70)) add(" latency={}ms", random.pick({5, 100, 500}));
            if (random.chance(60)) add(" fill={}", random.pick({0, 25, 50}));
            // Over hours, an order that keeps trying a quote that keeps coming back would be all that happens.
            if (!has_.hours && random.chance(70)) add(" refresh={}ms", random.pick({300, 1'000}));
            add("\n");
        }
    }

    void define(DenseSymbol& defined) {
        add("symbol {}", defined.name);
        defined.has_auto_bands = has_.auto_bands && rules.luld;
        if (defined.has_auto_bands) {
            // One of the first bands is within reach.
            const std::int64_t width = home > 3 * dollar ? 50 : 200;
            add(" luld=auto close={}", format_price(scaled(1'000'000 / (1'000 + random.pick({-width, width})))));
        } else if (random.chance(75)) {
            // From the highest of these, a sale at home is the fall that starts Rule 201.
            add(" close={}", format_price(scaled(random.pick({1'000, 1'000, 1'000, 1'002, 950, 910, 1'110}))));
        }
        if (random.chance(10)) add(" tier=2");
        if (has_.risk && random.chance(70)) add(" adv={}", lots(200, 600));
        if (has_.allocation) {
            add(" allocation={}", random.pick({"price-time", "pro-rata", "pro-rata", "price-setter", "parity"}));
            add("{}", random.pick({"", "", "", ",priority-customer", ",entitlement"}));
        }
        if (is_like_nyse() && random.chance(25)) add(" tape={}", random.pick({"b", "c"}));
        if (is_like_nyse() && random.chance(50)) add(" close-volume={}", lots(10, 400));
        add("\n");
    }

    void command() {
        const std::int64_t roll = random.between(1, 100);
        if (symbol().is_halted && random.chance(7)) return resume();
        if (roll <= 16) return quote();
        if (roll <= 26) return orders_.replace();
        if (roll <= 38) return orders_.cancel();
        if (roll <= 45) return change_the_scene();
        if (roll <= 50 && rules.offers(Feature::bulk)) return bulk();
        if (roll <= 54 && rules.lists_series()) return has_.risk ? dense_options::monitor(*this) : bulk();
        if (roll == 55 && has_.series) return dense_options::move_underlying(*this);
        if (roll >= 97 && has_.risk) return random.chance(60) ? risk() : orders_.repeat();
        if (roll >= 93 && (has_.slow_markets || has_.auto_bands || has_.risk || rules.drill_through)) return wait();
        orders_.order();
    }

    void change_the_scene() {
        const std::int64_t roll = random.between(1, 100);
        if (roll <= 30) return wait();
        if (roll <= 42 && !symbol().has_auto_bands) return bands();
        if (roll <= 38 && !symbol().is_halted) return press_on_a_band();
        if (roll <= 52) return about_symbol(random.chance(40) ? "ssr on" : "ssr off");
        if (roll <= 60 && has_.halts) return halt();
        if (roll <= 70) return add("disconnect {} cancel", firm());  // It keeps the book small.
        if (roll <= 75) return orders_.trade_now();
        if (roll <= 82) symbol().drift = random.between(-3, 3);
        // A far sale brings the collars that are measured from it within reach.
        const std::string far = format_price(scaled(random.pick({910, 953, 1'052, 1'110})));
        about_symbol("sale " + (random.chance(12) ? far : price(Side::buy, -4, 4)));
    }

    void about_symbol(const std::string& words) {
        text += words;
        name_symbol();
    }

    void about_halt(const std::string& verb) {
        if (symbol().halt_is_of_root) return add("{} symbol={}", verb, symbol().root);
        about_symbol(verb);
    }

    void wait() {
        Nanos duration = random.pick({100, 500, 1'000}) * millisecond;
        if ((has_.auto_bands || has_.halts) && random.chance(30)) duration = random.pick({15, 15, 30, 300}) * second;
        wait(duration);
    }

    void wait(Nanos duration) {
        const Nanos latest = stops_made_ < stops_.size() ? stops_[stops_made_] : time_of_day(23, 0);
        if (now + duration > latest + second) duration = 100 * millisecond;
        now += duration;
        add("wait {}ms", duration / millisecond);
    }

    void halt() {
        if (random.chance(15)) return add("decline {}", random.chance(3) ? 20 : random.pick({5, 7, 7, 13}));
        if (!symbol().is_halted) symbol().halt_is_of_root = has_.series && random.chance(70);
        symbol().is_halted = true;
        about_halt("halt");
    }

    void resume() {
        const bool is_last_chance = stops_made_ < stops_.size() && stops_[stops_made_] - now > 20 * minute;
        if (!is_last_chance && random.chance(symbol().reopens_by_itself ? 75 : 15)) return wait(5 * minute);
        symbol().reopens_by_itself = !is_last_chance && !symbol().reopens_by_itself && random.chance(45);
        if (symbol().reopens_by_itself) return about_halt("reopen");
        symbol().is_halted = false;
        about_halt("resume");
    }

    /// With the other markets out of the way, an order that stays at a band for long enough pauses trading.
    void press_on_a_band() {
        about_symbol("quote ARCA - -");
        const auto then = [this](auto step) {
            script_.emplace_back([this, step, pressed = chosen] {
                chosen = pressed;
                step();
            });
        };
        then([this] { about_symbol("quote EDGX - -"); });
        then([this] { orders_.sweep(); });
        then([this] { wait(15 * second); });
        symbol().is_halted = symbol().reopens_by_itself = true;
    }

    void bands() {
        const std::int64_t reach = random.pick({3, 6, 60});
        add("bands {}", price(Side::sell, 0, reach));
        about_symbol(" " + price(Side::buy, 0, reach));
    }

    void quote() {
        add("quote {}", random.pick({"ARCA", "EDGX"}));
        const std::int64_t boldest = random.chance(20) ? 2 : -1;  // Bold quotes lock and cross.
        if (rules.lists_series() && random.chance(8)) {
            dense_options::wide_quote(*this);
        } else {
            for (const Side side : both_sides) quote_side(side, boldest);
        }
        name_symbol();
    }

    void bulk() {
        const char* maker = rules.lists_series() ? random.pick({"M", "M", "N", "D"}) : "M";
        add("bulk {}", random.chance(97) ? maker : "A");
        two_sided_quote();
        if (!rules.lists_series()) return;
        if (symbols.size() > 1 && random.chance(30)) {
            chosen = (chosen + 1) % symbols.size();
            two_sided_quote();
        }
        dense_options::posting_instruction(*this);
    }

    void two_sided_quote() {
        add(" {}", symbol().name);
        for (const Side side : both_sides) {
            if (random.chance(10)) {
                text += " 0@0";
            } else {
                quote_side(side, rules.quote_check && random.chance(15) ? 12 : 1);
            }
        }
    }

    void quote_side(Side side, std::int64_t boldest) {
        if (random.chance(10)) return add(" -");
        add(" {}", lots(1, rules.lists_series() && random.chance(50) ? 30 : 3));
        add("@{}", price(side, -5, boldest));
    }

    void risk() {
        const char* name = random.pick({"A", "A", "M"});
        if (random.chance(8)) return add("kill {}{}", name, random.chance(30) ? "" : " off");
        if (random.chance(5)) return add("disconnect {}", name);
        const Setting setting = risk_setting();
        add("risk {} {}={}", name, setting.name, random.chance(25) ? "off" : setting.value);
    }

    /// Each is tight enough to refuse some of the orders, and not all.
    Setting risk_setting() {
        const bool lists_easy =
            rules.borrow_list == BorrowList::easy || (rules.borrow_list == BorrowList::either && random.chance(50));
        switch (random.between(0, 18)) {
            case 0: return {"restricted", "ABC"};
            case 1: return {lists_easy ? "easy-to-borrow" : "hard-to-borrow", symbol().name};
            case 2: return {"adv-percent", "1"};
            case 3: return {"adv-min", std::to_string(lots(200, 600))};
            case 4: return {"fat-finger-percent", random.pick({"0.1", "1"})};
            case 5: return {"fat-finger-dollars", random.pick({"0.01", "0.03"})};
            case 6: return {"port-rate", std::to_string(random.between(2, 8))};
            case 7: return {"symbol-rate", std::to_string(random.between(2, 8))};
            case 8:
            case 9: return {"open-exposure", worth(8, 40)};
            case 10: return {"executed-exposure", worth(20, 150)};
            case 11: return {"notional-exposure", worth(30, 200)};
            case 12: return {"cancel-on-breach", "yes"};
            case 13: return {"market-impact", "yes"};
            case 14: return {"duplicate-window", random.pick({"1s", "30s"})};
            case 15: return {"block", random.pick({"iso,market", "short-sale", "pre-market", "post-market"})};
            case 16: return {"max-shares", std::to_string(lots(3, 5))};
            case 17: return {"max-notional", worth(3, 5)};
            default: return {"cancel-on-disconnect", "yes"};
        }
    }

    DenseOptions has_;
    DenseOrders orders_{*this};
    std::deque<std::function<void()>> script_;  ///< Commands that must come next.
    std::vector<Nanos> stops_;
    std::size_t stops_made_ = 0;
};

}  // namespace

std::string dense_scenario(std::uint64_t seed, std::string_view venue, std::size_t commands, DenseOptions options) {
    return dense_scenario(seed, builtin_rulebook(venue), commands, options);
}

std::string dense_scenario(std::uint64_t seed, const Rulebook& rules, std::size_t commands, DenseOptions options) {
    return DenseFlow(seed, rules, options).write(commands);
}

}  // namespace venuesim

// The rate limits and the duplicate control, against a model that keeps every message in a list.
#include <algorithm>
#include <map>

#include <doctest/doctest.h>

#include "orders/base/random.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {
namespace {

/// docs/explanations/risk.md, for one firm. A limit of 0 is off.
struct NaiveChecks {
    std::int64_t port_rate = 0;
    std::int64_t symbol_rate = 0;
    Nanos duplicate_window = 0;
    Nanos rate_window = second;

    Reason decide(const NewOrder& order, Nanos now, bool is_replace) {
        if (!admit(by_port_[order.port], port_rate, now)) return Reason::port_rate;
        if (!admit(by_symbol_[order.symbol], symbol_rate, now)) return Reason::symbol_rate;
        if (is_replace || duplicate_window == 0) return Reason::none;
        for (auto earlier = accepted_.rbegin(); earlier != accepted_.rend(); ++earlier) {
            if (now - earlier->time >= duplicate_window) break;
            if (earlier->symbol == order.symbol && earlier->side == order.side && earlier->qty == order.qty &&
                earlier->price == order.price) {
                return Reason::duplicate_order;
            }
        }
        accepted_.push_back({now, order.symbol, order.side, order.qty, order.price});
        return Reason::none;
    }

    [[nodiscard]] Settings settings() const {
        const auto text = [](std::int64_t value, const char* unit) {
            return value == 0 ? "off" : std::to_string(value) + unit;
        };
        return {{"port-rate", text(port_rate, "")},
                {"symbol-rate", text(symbol_rate, "")},
                {"duplicate-window", text(duplicate_window / second, "s")}};
    }

private:
    struct Accepted {
        Nanos time;
        SymbolId symbol;
        Side side;
        Quantity qty;
        Price price;
    };

    bool admit(std::vector<Nanos>& counted, std::int64_t limit, Nanos now) const {
        if (limit == 0) return true;
        std::erase_if(counted, [&](Nanos time) { return now - time >= rate_window; });
        if (std::ssize(counted) >= limit) return false;
        counted.push_back(now);
        return true;
    }

    std::map<PortId, std::vector<Nanos>> by_port_;
    std::map<SymbolId, std::vector<Nanos>> by_symbol_;
    std::vector<Accepted> accepted_;
};

/// Sends the same messages to a venue and to the model. Two firms share the ports and symbols, and nothing trades.
class CheckedFlow {
public:
    CheckedFlow(std::uint64_t seed, Nanos rate_window)
        : random(seed), venue_("plain", {{"rate-window", std::to_string(rate_window / millisecond) + "ms"}}) {
        venue_.firm("OTHER");
        for (const char* name : {"A", "B", "C"}) {
            venue_.port(name);
            venue_.symbol(name);
        }
        for (NaiveChecks& model : models_) model.rate_window = rate_window;
    }

    template <class Change>
    void change_limits(Change change) {
        for (std::size_t firm = 0; firm < models_.size(); ++firm) {
            change(models_[firm]);
            venue_.set_risk(static_cast<FirmId>(firm), models_[firm].settings());
        }
    }

    void wait(Nanos length) { venue_.submit(SetClock{venue_.now() + length}); }

    void send() {
        if (open_.empty() || random.chance(80)) return enter();
        const NewOrder order = open_.back();
        if (random.chance(50)) return compare(order, venue_.submit(Replace{.id = order.id, .qty = order.qty}), true);
        open_.pop_back();
        REQUIRE(venue_.submit(Cancel{order.id})[0].kind == EventKind::cancelled);
    }

    Random random;
    std::map<Reason, int> outcomes;

private:
    void enter() {
        const Side side = random.pick({Side::buy, Side::sell});
        const NewOrder order{.id = ++last_id_,
                             .side = side,
                             .qty = 100 * random.between(1, 8),
                             .price = (side == Side::buy ? 9 : 11) * dollar + random.between(0, 19) * cent,
                             .symbol = static_cast<SymbolId>(random.between(0, 3)),
                             .firm = static_cast<FirmId>(random.chance(15)),
                             .port = static_cast<PortId>(random.between(0, 3))};
        compare(order, venue_.submit(order), false);
        if (venue_.find(order.id)) open_.push_back(order);
    }

    void compare(const NewOrder& order, Events events, bool is_replace) {
        const Reason expected = models_[static_cast<std::size_t>(order.firm)].decide(order, venue_.now(), is_replace);
        INFO("order " << order.id << " at " << venue_.now());
        REQUIRE(events[0].reason == expected);
        ++outcomes[expected];
    }

    Venue venue_;
    std::array<NaiveChecks, 2> models_;
    std::vector<NewOrder> open_;
    OrderId last_id_ = 0;
};

}  // namespace

// Waits are multiples of 10 ms, so that many messages share an instant and many are exactly a window old.

TEST_CASE("the rate limits agree with a list of every message") {
    for (const Nanos window : {100 * millisecond, second, 3 * second}) {
        CheckedFlow flow(1, window);
        const auto draw_limit = [&] { return flow.random.chance(15) ? 0 : flow.random.between(1, 14); };
        for (int step = 0; step < 4'000; ++step) {
            if (step % 150 == 0) {
                flow.change_limits([&](NaiveChecks& limits) {
                    limits.port_rate = draw_limit();
                    limits.symbol_rate = draw_limit();
                });
            }
            if (flow.random.chance(20)) flow.wait(window / 10 * flow.random.pick({1, 1, 1, 1, 1, 2, 3, 10}));
            flow.send();
        }
        CHECK(flow.outcomes[Reason::port_rate] > 100);
        CHECK(flow.outcomes[Reason::symbol_rate] > 100);
        CHECK(flow.outcomes[Reason::none] > 1'000);
    }
}

TEST_CASE("the duplicate control agrees with a list of every order, as its window narrows and widens") {
    CheckedFlow flow(2, second);
    for (int step = 0; step < 12'000; ++step) {
        if (step % 250 == 0) {
            flow.change_limits([&](NaiveChecks& limits) {
                limits.duplicate_window = flow.random.pick({0, 1, 1, 2, 5, 12, 29, 30}) * second;
                limits.port_rate = flow.random.pick({0, 0, 0, 6});
            });
        }
        // Slow spells let the log reuse its memory, and the bursts between them make it grow.
        const bool is_burst = step / 1'500 % 4 == 2;
        if (flow.random.chance(is_burst ? 3 : 40)) flow.wait(flow.random.pick({10, 100, 100, 200}) * millisecond);
        if (step % 5'000 == 4'999) flow.wait(45 * second);
        flow.send();
    }
    CHECK(flow.outcomes[Reason::duplicate_order] > 500);
    CHECK(flow.outcomes[Reason::none] > 5'000);
}

TEST_CASE("a duplicate is refused until the first order is exactly a window old") {
    Venue venue("plain");
    venue.set_risk({}, {{"duplicate-window", "30s"}});
    const Nanos start = venue.now();
    const auto reason_at = [&](OrderId id, Nanos age) {
        venue.submit(SetClock{start + age});
        return venue.submit(NewOrder{.id = id, .qty = 100, .price = dollar})[0].reason;
    };
    CHECK(reason_at(1, 0) == Reason::none);
    CHECK(reason_at(2, 30 * second - 1) == Reason::duplicate_order);
    CHECK(reason_at(3, 30 * second) == Reason::none);
    CHECK(reason_at(4, 30 * second) == Reason::duplicate_order);
}

}  // namespace venuesim

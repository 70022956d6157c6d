#include "perf/support/workloads.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <queue>
#include <tuple>

#include "orders/base/price.hpp"
#include "orders/base/random.hpp"

namespace venuesim::perf {
namespace {

using Kind = Message::Kind;

constexpr double furthest_ticks = 2'000;

class Generator {
public:
    Generator(const Flow& flow, std::size_t length)
        : flow_(flow),
          length_(length),
          mids_(flow.first_symbol + flow.symbols, static_cast<double>(starting_price) / tick() + 0.5),
          book_(mids_.size(), flow.sharing) {
        double total = 0;
        for (std::size_t rank = 1; rank <= flow.symbols; ++rank) {
            shares_.push_back(total += 1 / static_cast<double>(rank));
        }
    }

    Workload run() {
        for (; workload_.messages.size() < length_; ++step_) {
            enter();
            while (!endings_.empty() && endings_.top().step <= step_) {
                const Message order = endings_.top().order;
                endings_.pop();
                if (book_.has(order.id)) end(order);
            }
        }
        workload_.messages.resize(length_);
        workload_.symbols = mids_.size();
        workload_.resting = book_.size();
        return std::move(workload_);
    }

private:
    struct Ending {
        double step;
        Message order;

        bool operator<(const Ending& other) const { return step > other.step; }
    };

    [[nodiscard]] double tick() const { return static_cast<double>(flow_.tick); }

    double uniform() { return (static_cast<double>(random_.next() >> 11U) + 0.5) * 0x1p-53; }
    double normal() {
        const double radius = std::sqrt(-2 * std::log(uniform()));
        return radius * std::cos(2 * std::numbers::pi * uniform());
    }

    /// The best price that this side would quote now, in ticks.
    [[nodiscard]] double touch(SymbolId symbol, Side side) const {
        const double phase =
            4 * std::numbers::pi * static_cast<double>(workload_.messages.size()) / static_cast<double>(length_);
        const double mid = mids_[index(symbol)] * (1 + flow_.swing / 2 * std::sin(phase)) * (flow_.swing > 0 ? 5 : 1);
        return std::floor(mid) + (side == Side::buy ? 0 : 1);
    }

    void enter() {
        const auto symbol = static_cast<SymbolId>(
            flow_.first_symbol +
            static_cast<std::size_t>(std::ranges::lower_bound(shares_, uniform() * shares_.back()) - shares_.begin()));
        mids_[index(symbol)] += random_.chance(50) ? 0.01 : -0.01;
        Message order{.id = ++last_id_,
                      .symbol_number = static_cast<std::uint16_t>(symbol),
                      .side = random_.chance(50) ? Side::buy : Side::sell};
        order.qty =
            static_cast<std::int32_t>(random_.chance(30) ? random_.between(1, 99) : 100 * random_.between(1, 3));
        if (!random_.chance(4)) return place(order);
        order.kind = Kind::ioc;
        order.price = static_cast<std::int32_t>(touch(symbol, opposite(order.side)) * tick());
        record(order);
    }

    void place(Message order) {
        const double distance = std::min(4 * (std::pow(uniform(), -1 / 1.2) - 1), furthest_ticks);
        const double ticks = std::floor(distance * flow_.spacing);
        order.price = static_cast<std::int32_t>(
            (touch(order.symbol(), order.side) + (order.side == Side::buy ? -ticks : ticks)) * tick());
        record(order);
        endings_.push({step_ + flow_.lifetime * std::sqrt(1 + distance) * std::exp(2 * normal()), order});
    }

    void end(Message order) {
        order.kind = random_.chance(15) ? Kind::replace : Kind::cancel;
        order.qty = 0;
        order.kind == Kind::replace ? place(order) : record(order);
    }

    void make_unique(Message& order) {
        const std::size_t now = workload_.messages.size();
        for (;; order.qty += static_cast<std::int32_t>(random_.between(1, 99))) {
            std::size_t& free_from = free_from_[{order.side, order.price, order.qty}];
            if (free_from > now) continue;
            free_from = now + flow_.unique_within;
            return;
        }
    }

    /// The book tells which orders have been filled, so that they are not cancelled as well.
    void record(Message message) {
        if (flow_.unique_within > 0 && message.is_new_order()) make_unique(message);
        workload_.messages.push_back(message);
        send(book_, message);
    }

    Flow flow_;
    std::size_t length_;
    Random random_{1};
    std::vector<double> mids_;
    std::vector<double> shares_;  ///< Cumulative; the n-th symbol has 1/n of the first one's flow.
    std::priority_queue<Ending> endings_;
    std::map<std::tuple<Side, Price, Quantity>, std::size_t> free_from_;  ///< When these terms may be used again.
    TextbookBook book_;
    Workload workload_;
    double step_ = 0;
    std::uint32_t last_id_ = 0;
};

}  // namespace

Workload generate(const Flow& flow, std::size_t length) { return Generator(flow, length).run(); }

Workload resting_bids(std::size_t count) {
    Workload workload{.resting = count};
    workload.messages.reserve(count);
    for (std::uint32_t id = 1; id <= count; ++id) {
        workload.messages.push_back({id, static_cast<std::int32_t>(starting_price - id % 1'000 * cent), 100});
    }
    return workload;
}

}  // namespace venuesim::perf

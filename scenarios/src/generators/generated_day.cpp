#include "scenarios/src/generators/generated_day.hpp"

#include <algorithm>
#include <deque>

#include <boost/unordered/unordered_flat_map.hpp>

#include "engine/commands/book_view.hpp"
#include "engine/commands/venue_view.hpp"
#include "marketdata/wire/itch_messages.hpp"
#include "scenarios/src/generators/background_flow.hpp"

namespace venuesim {
namespace {

using Kind = Record::Kind;

constexpr Nanos open_time = time_of_day(9, 30);
constexpr Nanos close_time = time_of_day(16, 0);
constexpr Quantity cross_volume = 50'000;

std::vector<FlowSymbol> list(Venue& venue, const std::vector<std::string>& names, Random random) {
    std::vector<FlowSymbol> symbols;
    for (const std::string& name : names) {
        if (name.size() > 8) throw InputError("an ITCH symbol has at most 8 characters");
        symbols.push_back({venue.symbol(name), (symbols.empty() ? 100 : random.between(5, 400)) * dollar});
        if (index(symbols.back().id) >= itch::most_symbols) throw InputError("an ITCH file has at most 65,535 symbols");
    }
    return symbols;
}

class GeneratedDay final : public Recording {
public:
    GeneratedDay(std::uint64_t seed, const std::vector<std::string>& names, std::int64_t commands)
        : symbols_(list(venue_, names, Random(seed))),
          flow_(seed, symbols_, open_time, (close_time - open_time) / commands),
          commands_left_(commands) {
        add_crosses(Cross::open, open_time);
    }

    bool next(Record& record) override {
        while (ready_.empty() && commands_left_ > 0) {
            step();
            if (--commands_left_ == 0) add_crosses(Cross::close, close_time);
        }
        if (ready_.empty()) return false;
        record = ready_.front();
        ready_.pop_front();
        ++count_;
        return true;
    }
    [[nodiscard]] std::uint64_t position() const override { return count_; }

private:
    void step() {
        time_ = std::min(flow_.time(), close_time - 1);
        const BackgroundFlow::Step command = flow_.next([&](OrderId id) { return references_.contains(id); });
        if (std::holds_alternative<Quote>(command)) return;
        for (const Event& event : std::visit([&](const auto& each) { return venue_.submit(each); }, command)) {
            publish(event);
        }
    }

    void publish(const Event& event) {
        const auto known = references_.find(event.kind == EventKind::trade ? event.maker() : event.id);
        const bool lost_place = event.kind == EventKind::replaced && !event.kept_priority();
        if (event.kind == EventKind::posted) {
            references_[event.id] = ++last_reference_;
            const bool replaces = !ready_.empty() && ready_.back().kind == Kind::remove;
            Record& record = replaces ? ready_.back() : add(Kind::add, event, last_reference_);
            if (replaces) {
                record = {.kind = Kind::replace,
                          .locate = record.locate,
                          .time = time_,
                          .id = record.id,
                          .new_id = last_reference_,
                          .qty = event.qty,
                          .price = event.price};
            }
        } else if (event.kind == EventKind::trade) {
            add(Kind::execute, event, known->second).new_id = ++last_match_;
            if (open_order(venue_, event.maker()) == nullptr) references_.erase(known);
        } else if (known != references_.end() && (event.kind == EventKind::cancelled || lost_place)) {
            add(Kind::remove, event, known->second);
            references_.erase(known);
        }
    }

    Record& add(Kind kind, const Event& event, OrderId reference) {
        return ready_.emplace_back(Record{.kind = kind,
                                          .side = event.side,
                                          .locate = static_cast<std::uint16_t>(index(event.symbol) + 1),
                                          .symbol = venue_.name(event.symbol),
                                          .time = time_,
                                          .id = reference,
                                          .qty = event.qty,
                                          .price = event.price});
    }

    void add_crosses(Cross cross, Nanos time) {
        time_ = time;
        for (const FlowSymbol& symbol : symbols_) {
            const Price last = last_trade_of(venue_, symbol.id);
            add(Kind::cross, {.symbol = symbol.id, .qty = cross_volume, .price = exists(last) ? last : symbol.price}, 0)
                .cross = cross;
        }
    }

    Venue venue_{"plain"};
    std::vector<FlowSymbol> symbols_;
    BackgroundFlow flow_;
    std::int64_t commands_left_;
    Nanos time_ = 0;
    std::deque<Record> ready_;
    boost::unordered_flat_map<OrderId, OrderId> references_;  ///< A replace gives an order a new one.
    OrderId last_reference_ = 0;
    std::uint64_t last_match_ = 0;
    std::uint64_t count_ = 0;
};

}  // namespace

std::unique_ptr<Recording> generate_day(std::uint64_t seed, const std::vector<std::string>& symbols,
                                        std::int64_t commands) {
    return std::make_unique<GeneratedDay>(seed, symbols, commands);
}

}  // namespace venuesim

// From an ITCH file to books: a replay, against the same parser feeding textbook books.
#include <algorithm>
#include <array>
#include <fstream>
#include <list>
#include <map>
#include <unordered_map>

#include <fmt/core.h>

#include "marketdata/formats/formats.hpp"
#include "marketdata/formats/itch_file.hpp"
#include "orders/state/order.hpp"
#include "perf/benchmarks.hpp"
#include "perf/support/system.hpp"
#include "perf/support/timing.hpp"
#include "scenarios/src/generators/generated_day.hpp"
#include "scenarios/src/replay/replay.hpp"

namespace venuesim::perf {
namespace {

constexpr std::size_t symbol_count = 8'000;

/// The textbook book as a feed handler would have it: it follows the record, and never matches.
class TextbookFeed {
public:
    struct Resting {
        OrderId id;
        Quantity open;
        Price price;
        std::uint16_t locate;
        Side side;
    };

    void read(const std::string& path) {
        Input input(path);
        const auto recording = open_recording(input);
        for (Record record; recording->next(record);) apply(record);
    }

    [[nodiscard]] std::size_t size() const { return index_.size(); }

    /// How many of its orders are open on the venue, with the same terms.
    [[nodiscard]] std::size_t count_alike(const Venue& venue) const {
        return std::ranges::count_if(index_, [&](const auto& entry) {
            const Resting& order = *entry.second.order;
            const auto twin = venue.find(recorded_id(order.id));
            return twin && twin->qty == order.open && twin->price == order.price && twin->side == order.side;
        });
    }

private:
    using Level = std::list<Resting>;
    using Levels = std::map<Price, Level>;
    struct Place {
        Levels::iterator level;
        Level::iterator order;
    };

    Levels& levels(const Resting& order) { return books_[order.locate][index(order.side)]; }

    void add(const Resting& order) {
        const auto level = levels(order).try_emplace(-aggression(order.side, order.price)).first;
        index_.emplace(order.id, Place{level, level->second.insert(level->second.end(), order)});
    }

    void apply(const Record& record) {
        using Kind = Record::Kind;
        if (record.kind == Kind::add) return add({record.id, record.qty, record.price, record.locate, record.side});
        if (!record.names_open_order()) return;
        const auto entry = index_.find(record.id);
        if (entry == index_.end()) return;
        const auto [level, order] = entry->second;
        order->open -= record.kind == Kind::remove || record.kind == Kind::replace ? order->open : record.qty;
        if (order->open > 0) return;
        const Resting old = *order;
        level->second.erase(order);
        if (level->second.empty()) levels(old).erase(level);
        index_.erase(entry);
        if (record.kind == Kind::replace) add({record.new_id, record.qty, record.price, old.locate, old.side});
    }

    std::vector<std::array<Levels, 2>> books_{symbol_count + 2};  ///< By locate, which starts at 2 in a generated day.
    std::unordered_map<OrderId, Place> index_;
};

/// Returns the number of messages.
std::uint64_t write_day(const std::string& path) {
    std::vector<std::string> symbols(symbol_count);
    for (std::size_t number = 0; number < symbol_count; ++number) symbols[number] = fmt::format("S{:04}", number);
    const auto day = generate_day(1, symbols, full_length);
    std::string bytes;
    for (Record record; day->next(record);) append_itch(bytes, record);
    std::ofstream(path, std::ios::binary) << bytes;
    return day->position();
}

ReplayReport replay_file(const std::string& path, const ReplayOptions& options = {}) {
    MarketDay day(DayFiles{path}, {}, {});
    ReplayReport report;
    replay_day(day, 0, std::nullopt, options, report);
    return report;
}

/// Both must end with the same orders, and every execution must have found its order first in line.
void require_same_books(const std::string& path, std::uint64_t messages) {
    TextbookFeed textbook;
    textbook.read(path);
    std::size_t alike = 0;
    ReplayOptions options;
    options.on_step = [&](const ReplayStep& step, const Interpreter& state) {
        if (step.position == messages) alike = textbook.count_alike(state.venue());
    };
    const ReplayReport report = replay_file(path, options);
    if (alike != textbook.size() || alike != report.resting || report.agreed != report.executions) {
        throw std::runtime_error("the ITCH file gave different books");
    }
}

Reading measure_itch(int rounds) {
    const TemporaryFolder folder;
    const std::string path = folder.path() / "day.itch";
    const std::uint64_t messages = write_day(path);
    require_same_books(path, messages);
    const auto each = [&](double time) { return time / static_cast<double>(messages); };
    // replay() makes and frees its own books, so the textbook's time includes that too.
    const auto [textbook, venue, ratio] = compare(
        rounds, [&] { return each(cpu_time_of([&] { TextbookFeed().read(path); })); },
        [&] { return each(cpu_time_of([&] { replay_file(path); })); });
    return {ratio, {{"venue_ns", venue}, {"textbook_ns", textbook}, {"messages", messages}}};
}

}  // namespace

Figures itch_figures() { return {{"itch", ">= 3x", measure_itch}}; }

}  // namespace venuesim::perf

// LOBSTER's orderbook files. A message file leaves out the orders from before its start, and all that
// happens below its depth. Row n of the orderbook file, which is the book after message n, shows both.
#include <algorithm>
#include <deque>
#include <map>

#include <fmt/core.h>

#include "marketdata/formats/csv_formats.hpp"
#include "orders/base/units.hpp"

namespace venuesim {
namespace {

using Kind = Record::Kind;

constexpr std::size_t cells_a_level = 4;  // Ask price and size, bid price and size.

/// Its first cells are an ask, a size, a lower bid and a size, where a message has a time and an event.
bool is_book_row(std::span<const std::string> row) {
    while (!row.empty() && row.back().empty()) row = row.first(row.size() - 1);
    const auto is_number = [](const std::string& cell) {
        return !cell.empty() && cell.find_first_not_of("-0123456789,.' ") == std::string::npos;
    };
    return !row.empty() && row.size() % cells_a_level == 0 && std::ranges::all_of(row, is_number);
}

class SeededRecording final : public Recording {
public:
    SeededRecording(std::unique_ptr<Recording> messages, Input& book) : messages_(std::move(messages)), book_(book) {
        while ((has_row_ = book_.next()) && !is_book_row(book_.cells())) continue;
        book_.keep_delimiter();
    }

    bool next(Record& record) override {
        if (ready_.empty() && !read_message()) return false;
        record = ready_.front();
        ready_.pop_front();
        return true;
    }
    [[nodiscard]] std::uint64_t position() const override { return messages_->position(); }
    [[nodiscard]] Date date() const override { return messages_->date(); }
    [[nodiscard]] std::vector<std::string> warnings() const override {
        if (unseeded_ == 0) return {};
        return {fmt::format("the orderbook file ends {} messages early", unseeded_)};
    }

private:
    using Orders = std::map<OrderId, Quantity>;  ///< At one price. A seed's number is the highest.

    bool read_message() {
        if (!messages_->next(message_)) return false;
        if (!has_row_) {
            ++unseeded_;
            ready_.push_back(message_);
            return true;
        }
        follow_message();
        try {
            for (const Side side : both_sides) follow_row(side);
        } catch (const InputError& fault) {
            throw book_.lines().error(fault.what());
        }
        // The first row's seeds were there before its message.
        ready_.insert(is_first_row_ ? ready_.end() : ready_.begin(), message_);
        is_first_row_ = false;
        has_row_ = book_.next();
        return true;
    }

    /// A message about an order that we have not seen enter is about the seed at its price.
    void follow_message() {
        auto& levels = levels_[message_.side];
        const std::int64_t key = -aggression(message_.side, std::clamp<Price>(message_.price, 0, highest_price));
        if (message_.kind == Kind::add) levels[key][message_.id] = message_.qty;
        const auto level = levels.find(key);
        if (!message_.names_open_order() || level == levels.end()) return;
        auto order = level->second.find(message_.id);
        if (order == level->second.end()) {
            order = level->second.lower_bound(first_seed_id);
            if (order == level->second.end()) return;
            message_.id = order->first;
            if (message_.kind == Kind::remove) message_.kind = Kind::reduce;
        }
        order->second -= message_.kind == Kind::remove ? order->second : message_.qty;
        if (order->second <= 0) level->second.erase(order);
        if (level->second.empty()) levels.erase(level);
    }

    void follow_row(Side side) {
        auto& levels = levels_[side];
        std::size_t shown = 0;
        std::int64_t deepest = -highest_price;
        for (std::size_t cell = side == Side::sell ? 0 : 2; cell + 1 < book_.cells().size(); cell += cells_a_level) {
            const Quantity size = book_.cells()[cell].empty() ? 0 : within(whole(cell + 1), 0, highest_quantity);
            if (size == 0) break;
            const Price price = within(whole(cell), 1, highest_price);
            deepest = -aggression(side, price);
            ++shown;
            Quantity known = 0;
            for (const auto& [id, qty] : levels[deepest]) known += qty;
            if (known == size) continue;
            if (known > size || (!is_first_row_ && deepest <= horizon_[side])) throw misfit();
            levels[deepest][++last_seed_] = size - known;
            add_record(Kind::add, last_seed_, side, size - known, price);
        }
        // What happens out of view is not in the file, so an order that has gone there must be forgotten.
        while (!levels.empty() && levels.rbegin()->first > deepest) {
            for (const auto& [id, qty] : levels.rbegin()->second) add_record(Kind::remove, id, side, qty, no_price);
            levels.erase(levels.rbegin()->first);
        }
        if (levels.size() != shown) throw misfit();
        horizon_[side] = deepest;
    }

    void add_record(Kind kind, OrderId id, Side side, Quantity qty, Price price) {
        ready_.push_back({.kind = kind,
                          .side = side,
                          .is_message = false,
                          .symbol = message_.symbol,
                          .time = message_.time,
                          .id = id,
                          .qty = qty,
                          .price = price});
    }

    [[nodiscard]] Quantity whole(std::size_t cell) const {
        return parse_quantity(book_.number(book_.cells()[cell], true));
    }

    [[nodiscard]] InputError misfit() const {
        return InputError(
            fmt::format("this row does not follow from line {} of the message file; the two must have "
                        "the same start and the same number of levels",
                        position()));
    }

    std::unique_ptr<Recording> messages_;
    TableReader book_;
    Record message_;
    std::deque<Record> ready_;
    BySide<std::map<std::int64_t, Orders>> levels_;  ///< Best first.
    BySide<std::int64_t> horizon_;                   ///< The last level that was in view.
    OrderId last_seed_ = first_seed_id;
    bool has_row_ = false;
    bool is_first_row_ = true;
    std::uint64_t unseeded_ = 0;
};

}  // namespace

bool looks_like_lobster_book(std::span<const Row> rows) {
    // A message file that someone has given two more columns still has a small event number, and a small side.
    const auto first = std::ranges::find_if(rows, is_book_row);
    return first != rows.end() && (first->size() < 6 || ((*first)[5] != "-1" && (*first)[1].size() > 1) ||
                                   (*first)[0].find_first_of(".,") == std::string::npos);
}

std::unique_ptr<Recording> seeded(std::unique_ptr<Recording> messages, Input& book) {
    return std::make_unique<SeededRecording>(std::move(messages), book);
}

}  // namespace venuesim

#include "marketdata/formats/mbo.hpp"

#include <deque>
#include <map>
#include <set>

#include <fmt/core.h>

#include "orders/base/dates.hpp"
#include "orders/base/units.hpp"
#include "orders/rulebook/calendar.hpp"

namespace venuesim::databento {
namespace {

using Kind = Record::Kind;

constexpr std::int64_t top_of_book_flag = 0x40;
constexpr std::size_t most_rows_ahead = 1'000'000;
constexpr std::size_t most_fills_awaited = 65'536;
constexpr Nanos opening_bell = time_of_day(9, 30);
/// Nasdaq has crossed every symbol this long after a bell.
constexpr Nanos bell_window = 3 * second;
/// Midnight in UTC is at 19:00 or 20:00 in New York.
constexpr Nanos evening = time_of_day(19, 0);

Kind kind_of(char action) {
    constexpr std::array kinds{Kind::add, Kind::reduce, Kind::modify, Kind::clear, Kind::sale, Kind::execute};
    const std::size_t place = std::string_view("ACMRTF").find(action);
    return place < kinds.size() ? kinds.at(place) : Kind::other;
}

struct Entry {
    MboRow row;
    Record record;

    [[nodiscard]] bool is_unsided_trade() const { return row.action == 'T' && row.side == 'N'; }
};

/// It has no record of its own for a cross or a hidden trade, so those are told from the rows around them.
class MboRecording final : public Recording {
public:
    explicit MboRecording(std::unique_ptr<MboSource> source) : source_(std::move(source)) {}

    bool next(Record& record) override {
        if (!look(0)) return false;
        if (!has_date_) find_date();
        now_ = std::move(ahead_.front());
        ahead_.pop_front();
        record = now_.record;
        record.symbol = now_.row.symbol;
        const bool is_eve = now_.row.event.date < date_;
        record.time = last_time_ = record.kind == Kind::clear ? last_time_ : is_eve ? 0 : now_.row.event.time;
        if (is_eve && (record.kind == Kind::sale || record.kind == Kind::execute)) {
            record.kind = Kind::other;  // The day before has only left its orders.
        } else if (record.kind == Kind::sale) {
            read_trade(record);
        } else if (record.kind == Kind::execute) {
            read_fill(record);
        } else if (record.kind == Kind::reduce || record.kind == Kind::modify) {
            discount_fills(record);
        }
        return true;
    }

    [[nodiscard]] std::uint64_t position() const override { return now_.row.position; }
    [[nodiscard]] Date date() const override { return date_; }
    [[nodiscard]] std::vector<std::string> warnings() const override {
        std::vector<std::string> warnings = source_->warnings();
        if (publishers_.size() > 1)
            warnings.emplace_back("it holds the orders of several venues, which are replayed as one book");
        return warnings;
    }

private:
    struct Symbol {
        Nanos last_trade = -1;  ///< The time of the last with a side, whose fills are its own.
        Nanos last_cross = -1;
        bool has_opened = false;
        bool has_closed = false;
    };

    /// Is there a row that far ahead?
    bool look(std::size_t distance) {
        for (MboRow row; ahead_.size() <= distance && distance < most_rows_ahead && source_->read(row);) {
            try {
                const Record record = check(row);
                ahead_.push_back({std::move(row), record});
                row = {};
            } catch (const InputError& fault) {
                throw source_->error(fault.what());
            }
        }
        return distance < ahead_.size();
    }

    Record check(MboRow& row) {
        if ((row.flags & top_of_book_flag) != 0)
            throw InputError("this feed has only the best quotes, and replay needs orders");
        // A snapshot gives each order the time at which it was entered.
        if ((row.flags & snapshot_flag) != 0 && row.received) row.event = *row.received;
        Record record{.kind = kind_of(row.action),
                      .side = row.side == 'B' ? Side::buy : Side::sell,
                      .id = row.id % first_seed_id,
                      .qty = row.size};
        if (record.kind == Kind::clear || record.kind == Kind::other) return record;
        if (has_date_ && row.event.date > date_)
            throw InputError(
                "this is on another day than the rows before it; a file holds one day, so have Databento split it by "
                "day");
        if (row.side == 'N' && record.kind == Kind::add) throw InputError("an order's side must be B or A");
        record.price = row.billionths.value_or(0) / billionths_a_unit;
        if (row.billionths.value_or(0) % billionths_a_unit != 0 &&
            (record.kind == Kind::add || record.kind == Kind::modify))
            throw InputError("the price is finer than 0.0001");
        require_sound(record);
        if (publishers_.size() < 2) publishers_.insert(row.publisher);
        return record;
    }

    /// A file of one day in UTC starts on New York's evening before.
    void find_date() {
        std::size_t place = 0;
        while (look(place) && ahead_[place].row.action == 'R') ++place;  // A first clear may be stamped at any time.
        const Moment first = ahead_[std::min(place, ahead_.size() - 1)].row.event;
        while (first.time >= evening && look(place) && ahead_[place].row.event.date <= first.date) ++place;
        const bool goes_on = first.time >= evening && first.date != 0 && (look(place) || place >= most_rows_ahead);
        date_ = first.date + (goes_on ? 1 : 0);
        close_ = is_us_half_day(date_) ? time_of_day(13, 0) : time_of_day(16, 0);
        has_date_ = true;
    }

    /// The first of the symbol's coming rows, up to a time, of which `is_wanted` holds.
    const Entry* find_ahead(Nanos until, const auto& is_wanted) {
        for (std::size_t place = 0; look(place) && ahead_[place].row.event.time <= until; ++place) {
            if (ahead_[place].row.symbol == now_.row.symbol && is_wanted(ahead_[place])) return &ahead_[place];
        }
        return nullptr;
    }

    /// A fill is told three times: as a trade, as a fill, and as the cancel that takes its shares off.
    void read_trade(Record& record) {
        Symbol& symbol = symbols_[now_.row.symbol];
        const Entry* next =
            find_ahead(record.time, [](const Entry& each) { return each.row.action == 'T' || each.row.action == 'F'; });
        const bool has_fills = next != nullptr && next->row.action == 'F';
        if (now_.row.side != 'N') {  // That is the taker's side.
            symbol.last_trade = record.time;
            record.side = opposite(record.side);
            record.tells_side = true;
            if (has_fills || !now_.row.billionths) record.kind = Kind::other;
            return;
        }
        const bool is_late = record.time >= close_ && !symbol.has_closed;
        const bool is_early =
            record.time >= opening_bell && !symbol.has_opened && symbol.last_trade < opening_bell + bell_window;
        const bool is_sure = has_fills || !now_.row.billionths || symbol.last_cross == record.time;
        if (!is_sure && !((is_late || is_early) && is_largest_at_bell(is_late ? close_ : opening_bell))) return;
        record.kind = Kind::cross;
        record.cross = is_late                                         ? Cross::close
                       : is_early && record.time < time_of_day(10, 30) ? Cross::open
                                                                       : Cross::halt;
        symbol.has_opened = symbol.has_opened || record.time >= opening_bell;
        symbol.has_closed = symbol.has_closed || is_late;
        symbol.last_cross = record.time;
    }

    /// A cross in which no displayed order traded looks like a hidden trade, and those go on until the cross.
    bool is_largest_at_bell(Nanos bell) {
        const auto is_likelier = [&](const Entry& each) {
            return each.is_unsided_trade() && (!each.row.billionths || each.row.size > now_.row.size);
        };
        return now_.row.event.time < bell + bell_window && find_ahead(bell + bell_window, is_likelier) == nullptr;
    }

    void read_fill(Record& record) {
        fills_.emplace_back(record.id, record.qty);
        if (fills_.size() > most_fills_awaited) fills_.pop_front();
        Symbol& symbol = symbols_[now_.row.symbol];
        if (symbol.last_trade == record.time) return;
        if (symbol.last_cross != record.time) {
            const Entry* trade =
                find_ahead(record.time + second, [](const Entry& each) { return each.row.action == 'T'; });
            if (trade == nullptr || !trade->is_unsided_trade() || trade->row.billionths != now_.row.billionths) return;
            symbol.last_cross = trade->row.event.time;
        }
        record.kind = Kind::execute_in_cross;
    }

    void discount_fills(Record& record) {
        for (const auto& [id, qty] : fills_) {
            if (id == record.id && record.kind == Kind::reduce) record.qty -= qty;
        }
        std::erase_if(fills_, [&](const auto& fill) { return fill.first == record.id; });
        if (record.qty <= 0) record.kind = Kind::other;
    }

    std::unique_ptr<MboSource> source_;
    std::deque<Entry> ahead_;
    Entry now_;
    bool has_date_ = false;
    Date date_ = 0;
    Nanos close_ = 0;
    Nanos last_time_ = 0;
    std::map<std::string, Symbol> symbols_;
    std::set<std::int64_t> publishers_;
    std::deque<std::pair<OrderId, Quantity>> fills_;  ///< Those whose cancel has not come yet.
};

}  // namespace

std::unique_ptr<Recording> as_recording(std::unique_ptr<MboSource> source) {
    return std::make_unique<MboRecording>(std::move(source));
}

}  // namespace venuesim::databento

#include "scenarios/src/replay/day_outline.hpp"

#include <filesystem>

#include "marketdata/formats/reordering.hpp"

namespace venuesim {
namespace {

using Kind = Record::Kind;

/// Finds out whether a file has one symbol after another, each in its own order of time.
class TimeWatch {
public:
    void see(const Record& record) {
        ++count_;
        if (record.symbol != symbol_) {
            starts_over_ = starts_over_ || record.time + second < time_;
            symbol_ = record.symbol;
        } else if (record.time + second < time_) {
            is_disordered_ = true;
        }
        time_ = record.time;
    }
    [[nodiscard]] bool can_be_sorted() const {
        return starts_over_ && !is_disordered_ && count_ <= most_records_sorted;
    }

private:
    std::string symbol_;
    Nanos time_ = 0;
    std::size_t count_ = 0;
    bool starts_over_ = false;
    bool is_disordered_ = false;
};

void note_cross(const Record& cross, DayOutline::Symbol& symbol, DayOutline& outline) {
    symbol.has_open = symbol.has_open || cross.cross == Cross::open;
    symbol.has_close = symbol.has_close || cross.cross == Cross::close;
    if (cross.cross == Cross::close && outline.closes == 0) outline.closes = cross.time - cross.time % minute;
}

}  // namespace

DayOutline outline_of(MarketDay& day) {
    DayOutline outline;
    TimeWatch flow;
    TimeWatch quotes;
    std::vector<std::string> located(std::size_t{1} << 16U, "\n");  // To spare the map most records.
    try {
        while (const Record* record = day.next()) {
            if (record->kind == Kind::other) continue;
            if (record->itch.empty()) (record->kind == Kind::quote ? quotes : flow).see(*record);
            if (record->kind == Kind::hours && record->opens != 0) outline.opens = record->opens;
            if (record->kind == Kind::hours && record->closes != 0) outline.closes = record->closes;
            const bool names_symbol =
                !record->names_open_order() && record->kind != Kind::hours && record->kind != Kind::news;
            if (!names_symbol || (record->kind != Kind::cross && located[record->locate] == record->symbol)) continue;
            located[record->locate] = record->symbol;
            DayOutline::Symbol& symbol = outline.symbols[symbol_key(record->symbol)];
            if (symbol.name.empty()) symbol.name = record->symbol;
            if (record->kind == Kind::cross) note_cross(*record, symbol, outline);
        }
    } catch (const InputError&) {
        return outline;  // The second reading will say what is wrong, if it gets that far.
    }
    outline.ordering.sorts_flow = flow.can_be_sorted();
    outline.ordering.sorts_quotes = quotes.can_be_sorted();
    return outline;
}

std::optional<DayOutline> outline_of(const DayFiles& files, const std::vector<std::string>& symbols,
                                     const std::vector<std::string>& own_markets) {
    for (const std::string& path : {files.flow, files.book, files.quotes}) {
        if (std::error_code ignored; !path.empty() && !std::filesystem::is_regular_file(path, ignored))
            return std::nullopt;
    }
    MarketDay day(files, symbols, own_markets);
    return outline_of(day);
}

std::vector<KeptRecord> announcements_of(const DayOutline& outline) {
    std::vector<KeptRecord> records;
    if (outline.opens != 0 || outline.closes != 0)
        records.emplace_back(
            Record{.kind = Kind::hours, .is_message = false, .opens = outline.opens, .closes = outline.closes}, 0);
    for (const auto& [key, symbol] : outline.symbols) {
        for (const Cross cross : {Cross::open, Cross::close}) {
            if (cross == Cross::open ? symbol.has_open : symbol.has_close)
                records.emplace_back(
                    Record{.kind = Kind::await, .cross = cross, .is_message = false, .symbol = symbol.name}, 0);
        }
    }
    return records;
}

}  // namespace venuesim

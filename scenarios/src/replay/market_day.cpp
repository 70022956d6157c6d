#include "scenarios/src/replay/market_day.hpp"

#include <algorithm>
#include <filesystem>

#include "marketdata/formats/formats.hpp"
#include "orders/base/words.hpp"

namespace venuesim {
namespace {

bool is_among(std::string_view name, const std::vector<std::string>& names) {
    return std::ranges::any_of(names, [&](const std::string& each) { return same_word(each, name); });
}

/// A pipe can be read only once, so it is taken for order flow.
Format format_of(const std::string& path) {
    if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) return Format::itch;
    Input input(path);
    return venuesim::format_of(input);
}

}  // namespace

std::vector<DayFiles> sort_into_days(const std::vector<std::string>& files, const std::string& quotes) {
    std::vector<DayFiles> days;
    std::vector<std::string> books;
    std::vector<std::size_t> lobster_days;
    std::string quote_file = quotes;
    for (const std::string& file : files) {
        const Format format = format_of(file);
        if (format == Format::quotes && !quote_file.empty() && quote_file != file) {
            throw InputError("give one file of quotes");
        }
        if (format == Format::quotes) quote_file = file;
        if (format == Format::lobster_book) books.push_back(file);
        if (format == Format::lobster) lobster_days.push_back(days.size());
        if (format != Format::quotes && format != Format::lobster_book) days.push_back({file});
    }
    if (!books.empty() && books.size() != lobster_days.size()) {
        throw PlacedError(books.back(), 0, 0,
                          "this is a LOBSTER orderbook file; give one beside each message file, or none");
    }
    for (std::size_t pair = 0; pair < books.size(); ++pair) days[lobster_days[pair]].book = books[pair];
    if (days.empty() && quote_file.empty()) throw InputError("name a recording, or try 'venuesim replay --demo'");
    if (days.empty()) days.emplace_back();
    for (DayFiles& day : days) day.quotes = quote_file;
    return days;
}

void MarketDay::Source::open(const std::string& path, const std::string& book_path) {
    if (path.empty()) return;
    input = std::make_unique<Input>(path);
    if (!book_path.empty()) book = std::make_unique<Input>(book_path);
    name = input->name();
    recording = open_recording(*input, book.get());
    start();
}

void MarketDay::Source::start() {
    while ((has_record = recording->next(record)) && record.kind == Record::Kind::other) ++preamble;
}

MarketDay::MarketDay(const DayFiles& files, const std::vector<std::string>& symbols,
                     const std::vector<std::string>& own_markets)
    : symbols_(symbols) {
    flow_.open(files.flow, files.book);
    quotes_.open(files.quotes, {});
    if (quotes_.has_record && quotes_.record.kind != Record::Kind::quote) {
        throw PlacedError(quotes_.name, 0, 0, "this is order flow, not quotes");
    }
    if (!files.flow.empty() && !files.quotes.empty()) own_markets_ = own_markets;
    filters_ = !symbols.empty() || !own_markets_.empty();
}

MarketDay::MarketDay(std::string name, std::unique_ptr<Recording> flow, const std::vector<std::string>& symbols)
    : flow_{.name = std::move(name), .recording = std::move(flow)}, symbols_(symbols), filters_(!symbols.empty()) {
    flow_.start();
}

void MarketDay::filter(Record& record) {
    if (record.kind == Record::Kind::other) return;
    const bool has_locate = record.locate != 0;
    bool is_wanted = !has_locate || !unwanted_[record.locate];
    if (!has_locate || !record.names_open_order()) {
        is_wanted = symbols_.empty() || record.symbol.empty() || is_among(record.symbol, symbols_);
        unwanted_[record.locate] = !is_wanted;
    }
    if (!is_wanted || (record.kind == Record::Kind::quote && is_among(record.market, own_markets_))) {
        record.kind = Record::Kind::other;
    }
}

std::string MarketDay::first_symbol() const {
    if (!symbols_.empty()) return symbols_.front();
    return std::string(flow_.has_record && !flow_.record.symbol.empty() ? flow_.record.symbol : quotes_.record.symbol);
}

Nanos MarketDay::first_time() const { return flow_.has_record ? flow_.record.time : quotes_.record.time; }

int MarketDay::percent_read() const {
    const Source& source = flow_.recording != nullptr ? flow_ : quotes_;
    return source.input != nullptr ? source.input->percent_read() : -1;
}

std::vector<std::string> MarketDay::warnings() const {
    if (flow_.recording == nullptr || flow_.recording->warning().empty()) return {};
    return {flow_.name + ": " + flow_.recording->warning()};
}

}  // namespace venuesim

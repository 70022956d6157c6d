#include "scenarios/src/replay/market_day.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "marketdata/formats/formats.hpp"
#include "marketdata/formats/reordering.hpp"
#include "orders/base/units.hpp"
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
}

MarketDay::MarketDay(const DayFiles& files, const std::vector<std::string>& symbols,
                     const std::vector<std::string>& own_markets, Ordering ordering)
    : symbols_(symbols), own_markets_(own_markets), has_both_(!files.flow.empty() && !files.quotes.empty()) {
    for (const std::string& symbol : symbols) symbol_keys_.insert(symbol_key(symbol));
    flow_.open(files.flow, files.book);
    quotes_.open(files.quotes, {});
    lacks_book_ = flow_.input && !flow_.book && venuesim::format_of(*flow_.input) == Format::lobster;
    for (Source* source : {&flow_, &quotes_}) {
        if (!source->input) continue;
        if (source == &quotes_ && venuesim::format_of(*source->input) != Format::quotes)
            throw PlacedError(quotes_.name, 0, 0, "this is order flow, not quotes");
        source->recording = open_recording(*source->input, source->book.get());
        if (source == &flow_ ? ordering.sorts_flow : ordering.sorts_quotes)
            source->recording =
                in_time_order(std::move(source->recording), [&](const Record& each) { return wants(each); });
    }
    if (flow_.input && ordering.puts_crosses_in_order)
        flow_.recording = with_crosses_in_order(std::move(flow_.recording), false);
    start();
}

MarketDay::MarketDay(std::string name, std::unique_ptr<Recording> flow, const std::vector<std::string>& symbols)
    : flow_{.name = std::move(name), .recording = std::move(flow)}, symbols_(symbols) {
    for (const std::string& symbol : symbols) symbol_keys_.insert(symbol_key(symbol));
    start();
}

void MarketDay::start() {
    constexpr std::size_t longest_prelude = 500'000;
    filters_ = !symbols_.empty();
    for (Source* source : {&flow_, &quotes_}) {
        source->has_record = source->recording != nullptr;
        advance(*source);
    }
    for (; flow_.has_record && flow_.record.is_background() && prelude_.size() < longest_prelude; advance(flow_))
        prelude_.emplace_back(flow_.record, flow_.recording->position());
    if (has_both_ && flow_.recording->date() != 0 && quotes_.recording->date() != 0 &&
        quotes_.recording->date() != date()) {
        doubts_.insert(fmt::format("{}: these quotes are of {}, so they are not used with {}, which is of {}",
                                   quotes_.name, format_date(quotes_.recording->date()), flow_.name,
                                   format_date(date())));
        quotes_.has_record = false;
    }
    const Source& first = flow_.has_record && !flow_.record.symbol.empty() ? flow_ : quotes_;
    first_symbol_ = !symbols_.empty() ? symbols_.front() : first.has_record ? first.record.symbol : "";
}

void MarketDay::announce(std::vector<KeptRecord> records) {
    prelude_.insert(prelude_.begin(), std::make_move_iterator(records.begin()), std::make_move_iterator(records.end()));
}

const Record* MarketDay::next_of_prelude() {
    has_prelude_ = !prelude_.empty();
    if (!has_prelude_) return nullptr;
    given_ = std::move(prelude_.front());
    prelude_.pop_front();
    prelude_position_ = given_->position;
    // It must not take the clock past a quote that is still to come.
    Record& record = given_->get();
    if (quotes_.has_record) record.time = std::min(record.time, quotes_.record.time);
    return &record;
}

bool MarketDay::wants(const Record& record) const {
    return symbols_.empty() || record.symbol.empty() || symbol_keys_.contains(symbol_key(record.symbol));
}

void MarketDay::filter(Source& source) {
    using Kind = Record::Kind;
    Record& record = source.record;
    if (record.kind == Kind::other) return;
    bool is_wanted = record.locate == 0 || record.kind == Kind::hours || !unwanted_[record.locate];
    if (!record.symbol.empty()) {
        is_wanted = wants(record);
        unwanted_[record.locate] = !is_wanted;
    }
    if (!is_wanted && record.kind == Kind::quote) record.time = source.latest;  // Or it would hold up those behind it.
    if (is_wanted && record.kind == Kind::quote) {
        is_wanted = !has_both_ || !is_among(record.market, own_markets_);
        if (is_wanted && std::max(record.bid.price, record.ask.price) > highest_price) {
            doubts_.insert(fmt::format("{}: quotes above {} are left out", source.name, format_price(highest_price)));
            for (QuoteSide* side : {&record.bid, &record.ask})
                *side = side->price > highest_price ? QuoteSide{} : *side;
        }
    }
    // Each of Nasdaq's three markets publishes the operational halts of all.
    const bool is_operational = record.kind == Kind::suspend || record.kind == Kind::unsuspend;
    const bool is_at_nasdaq = !is_among("B", own_markets_) && !is_among("X", own_markets_);
    if (is_operational && (is_at_nasdaq ? record.market != "Q" : !is_among(record.market, own_markets_)))
        record.kind = Kind::news;
    if (!is_wanted) record.kind = Kind::other;
}

void MarketDay::note_step_back(Source& source) {
    if (!source.step_back.empty()) return;
    source.step_back = fmt::format(
        "{}:{}: the time goes back from {} to {}, so what follows is played late; if the file has "
        "one symbol after another, replay one at a time",
        source.name, source.recording->position(), format_time(source.latest), format_time(source.record.time));
}

std::string MarketDay::first_symbol() const { return first_symbol_; }

Nanos MarketDay::first_time() const { return flow_.has_record ? flow_.record.time : quotes_.record.time; }

Date MarketDay::date() const {
    const Date own = flow_.recording != nullptr ? flow_.recording->date() : 0;
    return own == 0 && quotes_.recording != nullptr ? quotes_.recording->date() : own;
}

int MarketDay::percent_read() const {
    const Source& source = flow_.recording != nullptr ? flow_ : quotes_;
    return source.input != nullptr ? source.input->percent_read() : -1;
}

std::vector<std::string> MarketDay::warnings() const {
    std::vector<std::string> warnings(doubts_.begin(), doubts_.end());
    for (const Source* source : {&flow_, &quotes_}) {
        if (source->recording == nullptr) continue;
        for (const std::string& warning : source->recording->warnings())
            warnings.push_back(source->name + ": " + warning);
        if (!source->step_back.empty()) warnings.push_back(source->step_back);
    }
    return warnings;
}

}  // namespace venuesim

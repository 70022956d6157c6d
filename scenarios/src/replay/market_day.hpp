// One day's order flow and quotes, merged by time and narrowed to the symbols that are wanted.
#pragma once

#include <deque>
#include <optional>
#include <set>
#include <vector>

#include "marketdata/formats/record.hpp"

namespace venuesim {

struct DayFiles {
    std::string flow;    ///< Any recording; may be empty.
    std::string book;    ///< The orderbook file of a LOBSTER flow.
    std::string quotes;  ///< May be empty.

    [[nodiscard]] const std::string& name() const { return flow.empty() ? quotes : flow; }
};

/// Tells each file's part by its content. Each recording of orders is a day, and each gets the quotes.
std::vector<DayFiles> sort_into_days(const std::vector<std::string>& files, const std::string& quotes);

/// What is done to the order of a day's records.
struct Ordering {
    bool puts_crosses_in_order = false;
    bool sorts_flow = false;
    bool sorts_quotes = false;
};

class MarketDay {
public:
    /// No `symbols` means all. The quotes of `own_markets`, the venue's codes, give way to its recorded book.
    MarketDay(const DayFiles& files, const std::vector<std::string>& symbols,
              const std::vector<std::string>& own_markets, Ordering ordering = {});
    MarketDay(std::string name, std::unique_ptr<Recording> flow, const std::vector<std::string>& symbols);

    /// Has these come before all else.
    void announce(std::vector<KeptRecord> records);

    /// Null at the end. It lasts until the next call. One for a symbol that is not wanted comes as Kind::other.
    const Record* next() {
        if (has_prelude_) [[unlikely]] {
            if (const Record* record = next_of_prelude()) return record;
        }
        if (last_ != nullptr) advance(*last_);
        const bool quote_is_first =
            quotes_.has_record && (!flow_.has_record || quotes_.record.time < flow_.record.time);
        last_ = quote_is_first ? &quotes_ : &flow_;
        return last_->has_record ? &last_->record : nullptr;
    }

    /// Of the first record that changes anything. These are for use before next().
    [[nodiscard]] std::string first_symbol() const;
    [[nodiscard]] Nanos first_time() const;
    [[nodiscard]] bool is_itch() const { return !flow_.record.itch.empty(); }
    /// 0 if the files do not say.
    [[nodiscard]] Date date() const;
    /// It is LOBSTER's, without the orderbook file.
    [[nodiscard]] bool lacks_book() const { return lacks_book_; }

    [[nodiscard]] const std::string& name() const { return flow_.recording != nullptr ? flow_.name : quotes_.name; }
    /// Where the last record came from.
    [[nodiscard]] const std::string& file() const { return last_ != nullptr ? last_->name : flow_.name; }
    [[nodiscard]] std::uint64_t position() const {
        return last_ != nullptr ? last_->recording->position() : prelude_position_;
    }
    [[nodiscard]] int percent_read() const;
    [[nodiscard]] std::vector<std::string> warnings() const;

private:
    struct Source {
        std::string name;
        std::unique_ptr<Input> input;
        std::unique_ptr<Input> book;
        std::unique_ptr<Recording> recording;
        Record record;
        bool has_record = false;
        Nanos latest = 0;       ///< Of the records that are wanted.
        std::string step_back;  ///< Describes the first time that its clock ran backwards.

        void open(const std::string& path, const std::string& book_path);
    };

    /// Clocks of one venue's machines differ by less than this.
    static constexpr Nanos jitter = second;

    void advance(Source& source) {
        source.has_record = source.has_record && source.recording->next(source.record);
        if (!source.has_record) return;
        if (filters_ || source.record.kind >= Record::Kind::suspend) filter(source);
        if (source.record.kind == Record::Kind::other) return;
        if (source.record.time + jitter < source.latest) [[unlikely]]
            note_step_back(source);
        source.latest = source.record.time;
    }
    void start();
    const Record* next_of_prelude();
    [[nodiscard]] bool wants(const Record& record) const;
    void filter(Source& source);
    static void note_step_back(Source& source);

    Source flow_;
    Source quotes_;
    Source* last_ = nullptr;
    std::deque<KeptRecord> prelude_;  ///< What comes before the first record that changes anything.
    std::optional<KeptRecord> given_;
    std::uint64_t prelude_position_ = 0;
    bool has_prelude_ = true;
    std::vector<std::string> symbols_;
    std::set<std::string> symbol_keys_;
    std::vector<std::string> own_markets_;
    std::vector<bool> unwanted_ = std::vector<bool>(std::size_t{1} << 16U);  ///< By locate.
    bool filters_ = false;
    bool has_both_ = false;
    bool lacks_book_ = false;
    std::string first_symbol_;
    std::set<std::string> doubts_;
};

}  // namespace venuesim

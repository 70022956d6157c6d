// One day's order flow and quotes, merged by time and narrowed to the symbols that are wanted.
#pragma once

#include <optional>
#include <vector>

#include "marketdata/formats/record.hpp"

namespace venuesim {

struct DayFiles {
    std::string flow;    ///< Any recording; may be empty.
    std::string book;    ///< The orderbook file of a LOBSTER flow.
    std::string quotes;  ///< May be empty.
};

/// Tells each file's part by its content. Each recording of orders is a day, and each gets the quotes.
std::vector<DayFiles> sort_into_days(const std::vector<std::string>& files, const std::string& quotes);

class MarketDay {
public:
    /// No `symbols` means all. The quotes of `own_markets`, the venue's codes, give way to its recorded book.
    MarketDay(const DayFiles& files, const std::vector<std::string>& symbols,
              const std::vector<std::string>& own_markets);
    MarketDay(std::string name, std::unique_ptr<Recording> flow, const std::vector<std::string>& symbols);

    /// Null at the end. It lasts until the next call. One for a symbol that is not wanted comes as Kind::other.
    const Record* next() {
        if (last_ != nullptr) last_->advance();
        last_ =
            quotes_.has_record && (!flow_.has_record || quotes_.record.time < flow_.record.time) ? &quotes_ : &flow_;
        if (!last_->has_record) return nullptr;
        if (filters_) filter(last_->record);
        return &last_->record;
    }

    /// Of the first record that changes anything. These are for use before next().
    [[nodiscard]] std::string first_symbol() const;
    [[nodiscard]] Nanos first_time() const;

    /// Where the last record came from.
    [[nodiscard]] const std::string& file() const { return last_->name; }
    [[nodiscard]] std::uint64_t position() const { return last_->recording->position(); }
    /// The messages that came before the first that matters.
    [[nodiscard]] std::uint64_t preamble() const { return flow_.preamble; }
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
        std::uint64_t preamble = 0;

        void open(const std::string& path, const std::string& book_path);
        void start();
        void advance() { has_record = has_record && recording->next(record); }
    };

    void filter(Record& record);

    Source flow_;
    Source quotes_;
    Source* last_ = nullptr;
    std::vector<std::string> symbols_;
    std::vector<std::string> own_markets_;
    std::vector<bool> unwanted_ = std::vector<bool>(std::size_t{1} << 16U);  ///< By locate.
    bool filters_ = false;
};

}  // namespace venuesim

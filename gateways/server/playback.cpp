#include "gateways/server/playback.hpp"

#include <algorithm>
#include <utility>

#include "engine/commands/venue_view.hpp"
#include "gateways/server/flow_playback.hpp"
#include "marketdata/formats/itch_file.hpp"
#include "scenarios/src/language/record_statement.hpp"
#include "scenarios/src/replay/day_outline.hpp"
#include "text/encoding.hpp"

namespace venuesim {
namespace {

/// A record that cannot be read or used is passed over with a warning.
class ReplayPlayback final : public Playback {
public:
    ReplayPlayback(const DayFiles& files, const ServeConfig& config, Journaler& journaler, Notify notify)
        : journaler_(journaler),
          notify_(std::move(notify)),
          day_(files, config.symbols, rulebook_of(journaler.order_entry().venue()).taq_codes),
          by_reference_(config.rank_by_reference) {
        const OrderEntry& order_entry = journaler.order_entry();
        if (order_entry.records_read == recording_is_over) return;
        if (const auto outline = outline_of(files, config.symbols, rulebook_of(order_entry.venue()).taq_codes))
            day_.announce(announcements_of(*outline));
        usual_symbol_ = day_.first_symbol();
        if (usual_symbol_.empty()) usual_symbol_ = order_entry.venue().name(order_entry.interpreter().current_symbol());

        // A venue that carries on from its journal has played some already.
        for (advance(); record_ != nullptr && read_ <= order_entry.records_read;) advance();
    }

    [[nodiscard]] Nanos next_time() override { return record_ != nullptr ? record_->time : unlimited; }

    std::vector<Report> play() override {
        const std::string_view named =
            record_->symbol.empty() && record_->locate != 0 ? located_[record_->locate] : record_->symbol;
        const std::string symbol = decode(named.empty() ? usual_symbol_ : named, Encoding::bytes);
        std::vector<Report> reports;
        try {
            reports = journaler_.control(statement_for(*record_, symbol));
            keep_those_about_others(reports);
        } catch (const StatementError& fault) {
            warn(PlacedError(day_.file(), day_.position(), 0, fault.what()).what());
        }
        const std::uint64_t played = read_;
        advance();
        journaler_.set_place(record_ != nullptr ? played : recording_is_over);
        return reports;
    }

    bool skip_to(Nanos /*time*/) override { return false; }

    void start_day() override {
        if (std::exchange(record_, nullptr) != nullptr) journaler_.set_place(recording_is_over);
    }

private:
    static constexpr std::int64_t most_warnings = 10;
    static constexpr std::int64_t most_faults_in_a_row = 1'000;

    /// The book cannot show that a trade was hidden or out of turn, so another format gets an ITCH message to say so.
    [[nodiscard]] Statement statement_for(Record record, const std::string& symbol) const {
        using Kind = Record::Kind;
        std::string block;
        if (record.itch.empty() &&
            (record.kind == Kind::sale || record.kind == Kind::execute || record.kind == Kind::execute_in_cross)) {
            Record trade = record;
            trade.symbol = symbol;
            trade.id = 0;
            trade.new_id = read_;
            trade.time = std::max(trade.time, journaler_.order_entry().now());
            append_itch(block, trade);
            record.itch = std::string_view(block).substr(2);
        }
        return to_statement(record, symbol, by_reference_);
    }

    void keep_those_about_others(std::vector<Report>& reports) const {
        const Events events = journaler_.order_entry().interpreter().events();
        std::size_t place = 0;
        std::erase_if(reports, [&](const Report&) {
            const Event& event = events[place++];
            return is_recorded(event.id) && (event.kind != EventKind::trade || is_recorded(event.maker()));
        });
    }

    void warn(const std::string& fault) {
        if (++faults_ <= most_warnings) notify_("warning: passed over a record: " + fault);
        if (faults_ == most_warnings) notify_("warning: further bad records in the recording will not be named");
    }

    /// A reader that fails twice in the same words, or again and again, cannot get past the fault.
    void advance() {
        std::string last_fault;
        for (std::int64_t faults_in_a_row = 1;; ++faults_in_a_row) {
            try {
                do {
                    record_ = day_.next();
                    ++read_;
                } while (record_ != nullptr && record_->kind == Record::Kind::other);
                if (record_ != nullptr && !record_->symbol.empty()) located_[record_->locate] = record_->symbol;
                return;
            } catch (const InputError& fault) {
                record_ = nullptr;
                if (last_fault == fault.what() || faults_in_a_row == most_faults_in_a_row)
                    return notify_("warning: the rest of the recording cannot be read: " + last_fault);
                warn(last_fault = fault.what());
            }
        }
    }

    Journaler& journaler_;
    Notify notify_;
    MarketDay day_;
    bool by_reference_;
    std::string usual_symbol_;
    std::map<std::uint16_t, std::string> located_;  ///< A break names its symbol only by that number.
    const Record* record_ = nullptr;
    std::uint64_t read_ = 0;  ///< How many records, that one included.
    std::int64_t faults_ = 0;
};

}  // namespace

std::uint64_t place_in_version_1(const ServeConfig& config, const OrderEntry& order_entry) {
    MarketDay day(config.replay.value_or(DayFiles{}), config.symbols, rulebook_of(order_entry.venue()).taq_codes);
    std::uint64_t applied = order_entry.interpreter().records_applied();
    const auto outline =
        outline_of(config.replay.value_or(DayFiles{}), config.symbols, rulebook_of(order_entry.venue()).taq_codes);
    if (outline) day.announce(announcements_of(*outline));
    std::uint64_t place = 0;
    for (const Record* record = day.next(); record != nullptr; record = day.next(), ++place) {
        if (record->is_background() || (record->kind >= Record::Kind::suspend && record->kind != Record::Kind::quote))
            continue;
        if (record->kind == Record::Kind::quote ? applied == 0 && record->time > order_entry.now() : applied-- == 0)
            return place;
    }
    return recording_is_over;
}

std::unique_ptr<Playback> make_playback(const ServeConfig& config, Journaler& journaler, const Notify& notify) {
    if (config.replay) return std::make_unique<ReplayPlayback>(*config.replay, config, journaler, notify);
    return make_flow_playback(config, journaler);
}

}  // namespace venuesim

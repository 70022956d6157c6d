#include "gateways/server/start_up.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "engine/commands/rulebook_file.hpp"
#include "engine/commands/venue_view.hpp"
#include "gateways/server/changes.hpp"
#include "gateways/server/protocol_list.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/arguments.hpp"

namespace venuesim {
namespace {

constexpr std::size_t stem_length = 4;

/// Different for every start, so that a client cannot take a new session for the one that it knew.
std::string new_session_name() {
    const auto now = std::chrono::system_clock::now().time_since_epoch();
    return fmt::format("{:010X}", std::chrono::duration_cast<std::chrono::milliseconds>(now).count() % (1LL << 40U));
}

/// The start of a name that was chosen, or the end of one that was made, which is where those differ.
std::string stem_of(const std::string& session, const ServeConfig& config) {
    return session.substr(config.session.empty() ? session.size() - std::min(session.size(), stem_length) : 0,
                          stem_length);
}

Date date_of_last_write(const std::string& path) {
    const auto written = std::chrono::file_clock::to_sys(std::filesystem::last_write_time(path));
    return date_of(new_york_instant(std::chrono::time_point_cast<std::chrono::system_clock::duration>(written)));
}

/// The same state under another header.
std::unique_ptr<OrderEntry> reopened(OrderEntry& old, const JournalHeader& header) {
    std::string snapshot;
    Archive saving = Archive::into(snapshot);
    old.archive(saving);
    auto order_entry = std::make_unique<OrderEntry>(all_protocols(), header.rules, header.any_symbol, true);
    Archive loading = Archive::from(snapshot);
    order_entry->archive(loading);
    return order_entry;
}

}  // namespace

StartUp::StartUp(const ServeConfig& config, const Notify& notify)
    : streams(config.journal.empty() ? std::filesystem::temp_directory_path().string() : config.journal),
      config_(config),
      notify_(notify) {
    const Setup setup = read_setup(config);
    std::optional<std::uint64_t> from;  // Where recovery can start.
    if (!config.journal.empty()) {
        journal = std::make_unique<JournalWriter>(config.journal, config.sync);
        const std::string torn = journal->recover([&](std::string_view frame, std::uint64_t offset) {
            if (!from || has_snapshot(frame)) from = offset;
            while (const auto entry = take_entry(frame)) streams.restore(*entry, all_protocols());
        });
        if (!torn.empty()) notify(torn);
    }
    from ? carry_on(setup, *from) : start_anew(setup);
}

bool StartUp::uses_wall() const { return same_word(config_.clock, "wall"); }

std::optional<Date> StartUp::starting_date() const { return first_day_trades() ? date_of(wall_) : config_.date; }

std::optional<Nanos> StartUp::starting_time() const {
    if (config_.clock.empty()) return std::nullopt;
    return uses_wall() ? wall_ % day_length : parse_time(config_.clock);
}

VenueClock StartUp::clock() const {
    const Venue& venue = order_entry_->venue();
    const Date date = starting_date().value_or(venue.date());
    // On a later day, with no time asked for, it starts when a new venue does.
    const Instant asked = date > venue.date() ? instant_of(date, starting_time().value_or(time_of_day(10, 0))) : 0;
    return {std::max(asked, instant_of(venue)), config_.speed, uses_wall() && config_.speed == 1};
}

void StartUp::start_anew(const Setup& setup) {
    JournalHeader header = setup.header;
    header.session = header.first_session = config_.session.empty() ? new_session_name() : config_.session;
    header.session_stem = stem_of(header.session, config_);
    order_entry_ = std::make_unique<OrderEntry>(all_protocols(), header.rules, header.any_symbol, journal != nullptr);
    header.date = format_date(starting_date().value_or(order_entry_->venue().date()));
    journaler_ = std::make_unique<Journaler>(*order_entry_, journal != nullptr);
    Journaler& first = *journaler_;
    first.header = header;
    first.note(EntryKind::header, 0, serialise(header));

    std::optional<MarketDay> day;
    if (config_.replay) day.emplace(*config_.replay, config_.symbols, header.rules.taq_codes);
    if (day && day->is_itch()) first.perform({EntryKind::mirror});
    if (starting_date())
        first.control(parse_statement("date " + header.date + (first_day_trades() ? " trading=yes" : "")));
    first.set_time(starting_time().value_or(day ? day->first_time() : order_entry_->now()));
    if (day && !day->first_symbol().empty()) first.control(symbol_statement(day->first_symbol()));
    for (const std::string& symbol : config_.symbols) first.control(symbol_statement(symbol));
    // Commands that name no symbol then go to the first.
    if (!config_.symbols.empty()) first.control(symbol_statement(config_.symbols.front()));
    for (const auto& [statement, line] : setup.statements) {
        try {
            const auto target = clock_target(statement, order_entry_->venue());
            const bool only_sets_date =
                same_word(statement.verb.text, "date") && !has_traded_or_quoted(order_entry_->venue());
            if (target && target->first != order_entry_->venue().date() && !only_sets_date)
                throw StatementError("a setup must stay within the venue's first day", statement.verb.column);
            first.control(statement);
        } catch (const StatementError& error) {
            throw PlacedError(config_.setup, line, error.column, error.what());
        }
    }
    first.perform({EntryKind::start});
    if (!is_trading_day(order_entry_->venue()))
        notify_(fmt::format("warning: {} is no trading day, so orders are refused until the next",
                            format_date(order_entry_->venue().date())));
}

std::unique_ptr<Recovery> StartUp::recover(std::uint64_t from, std::uint64_t first_frame_to_retell) {
    auto recovery = std::make_unique<Recovery>(all_protocols());
    recovery->date_for_version_1 = uses_wall() ? date_of_last_write(journal->path()) : config_.date;
    journal->read_from(from, [&](std::string_view frame, std::uint64_t) {
        if (recovery->frames + 1 == first_frame_to_retell) recovery->start_retelling();
        // Once it has gone another way than the record, its state means nothing.
        if (first_frame_to_retell != 0 || recovery->first_frame_to_retell == 0) recovery->take_frame(frame);
    });
    return recovery;
}

void StartUp::carry_on(const Setup& setup, std::uint64_t from) {
    std::unique_ptr<Recovery> recovery = recover(from, 0);
    const std::uint64_t to_retell = recovery->first_frame_to_retell;
    if (!recovery->differences.empty()) {
        const Recovery::Difference& first = recovery->differences.front();
        notify_(
            fmt::format("warning: frame {} has '{}' where this release gives '{}'. What was recorded stands; see "
                        "'venuesim journal verify'",
                        first.frame, first.recorded, first.present));
    }
    if (to_retell != 0) recovery = recover(from, to_retell);

    const JournalHeader recorded = recovery->header.value();
    JournalHeader header = changed_header(recorded, setup, config_, notify_);
    if (recorded.is_of_version_1()) header.session_stem = stem_of(header.session, config_);
    keep_word(*recovery, to_retell != 0);
    Journaler mending(*recovery->order_entry, true);
    mending.collect();

    const bool has_same_terms =
        header.any_symbol == recorded.any_symbol && to_json(header.rules) == to_json(recorded.rules);
    order_entry_ = has_same_terms ? std::move(recovery->order_entry) : reopened(*recovery->order_entry, header);
    journaler_ = std::make_unique<Journaler>(*order_entry_, true);
    journaler_->header = header;
    journaler_->frame = std::move(mending.frame);
    journaler_->output = std::move(mending.output);
    apply_account_changes(*journaler_, streams, config_.access, notify_);
    apply_symbol_changes(*journaler_, recorded, notify_);
    apply_recording_change(*journaler_, recorded, config_, notify_);
    journaler_->note_snapshot();

    const Venue& venue = order_entry_->venue();
    notify_(fmt::format("carrying on session {} from the journal, at {} on {}{}", header.session,
                        format_time(venue.now()), format_date(venue.date()),
                        config_.setup.empty() ? "" : "; the setup is in it already"));
    if (order_entry_->ended_date()) return;
    for (const auto& account : order_entry_->accounts()) {
        if (account->connected) journaler_->perform({EntryKind::disconnect, account->id});
    }
    for (const std::string& symbol : config_.symbols) {
        if (!order_entry_->is_listed(symbol)) journaler_->control(symbol_statement(symbol));
    }
    if (starting_date().value_or(venue.date()) == venue.date())
        journaler_->set_time(std::max(starting_time().value_or(0), venue.now()));
}

/// Replies that another release wrote may use numbers, or leave a feed with orders, that this one does not know of.
void StartUp::keep_word(Recovery& recovery, bool was_retold) {
    OrderEntry& order_entry = *recovery.order_entry;
    const bool is_own_release = recovery.header && recovery.header->release == this_release();
    if (recovery.commands == 0 || (is_own_release && recovery.differences.empty() && !was_retold)) return;
    for (const auto& account : order_entry.accounts()) {
        const MessageLog& replies = streams[account->id].replies;
        const auto next_number = all_protocols().of(account->spec.wire).next_reply_number;
        account->skip_reply_ids(next_number != nullptr ? next_number(replies) : replies.end().number);
    }
    recovery.finish_retelling();
    const auto read_feed = [&](AccountId feed, const auto& take) {
        const MessageLog& log = streams[feed].replies;
        for (MessageLog::Cursor cursor; cursor.offset < log.end().offset;) {
            std::string_view blocks = log.blocks_at(cursor);
            take(blocks);
            while (!blocks.empty()) MessageLog::take(blocks, cursor);
        }
    };
    if (order_entry.correct_feeds(read_feed, was_retold))
        notify_("the feed shows every order again, under a new reference number");
}

}  // namespace venuesim

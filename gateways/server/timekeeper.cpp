#include "gateways/server/timekeeper.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "engine/commands/venue_view.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/arguments.hpp"

namespace venuesim {
namespace {

constexpr std::size_t plays_at_a_time = 1'024;
/// Of the background flow, which has no end, in one jump of the clock within a day.
constexpr std::size_t most_flow_in_a_jump = 50'000;
constexpr Nanos last_moment = day_length - 1;

bool asks_to_trade(const Statement& statement) {
    return std::ranges::any_of(statement.pairs, [](const Pair& pair) {
        return same_word(pair.name.text, "trading") && parse_flag(pair.value.text);
    });
}

}  // namespace

Nanos Timekeeper::now() { return std::clamp(clock_.now() - instant_of(venue().date()), venue().now(), last_moment); }

std::chrono::microseconds Timekeeper::real_time_until_due() {
    return clock_.real_time_until(
        instant_of(venue().date(), std::min({journaler_.order_entry().next_due(), next_play(), day_length})));
}

void Timekeeper::take_new_speed() {
    if (const auto speed = std::exchange(journaler_.order_entry().drills.new_speed, std::nullopt))
        clock_.set_speed(static_cast<double>(*speed) / 1'000);
}

void Timekeeper::catch_up() {
    const Instant now = clock_.now();
    const Nanos time = std::min(now - instant_of(venue().date()), last_moment);
    for (std::size_t played = 0; next_play() <= time; ++played) {
        // The clock is held back, so that clients still get their turn.
        if (played >= plays_at_a_time && next_play() > venue().now())
            return clock_.jump_to(instant_of(venue().date(), next_play()));
        journaler_.set_time(next_play());
        playback_->play();
        host_.commit_if_large();
    }
    if (date_of(now) > venue().date()) {
        // New York's own clock has to sit through a weekend, and no other does.
        std::vector<Report> unread;
        roll({clock_.follows_wall() ? date_of(now) : next_trading_day(venue())}, unread);
        if (!clock_.follows_wall()) clock_.jump_to(instant_of(venue()));
    } else if (time >= journaler_.order_entry().next_due()) {
        journaler_.set_time(std::max(time, venue().now()));
    }
}

void Timekeeper::start(bool trades_anyway) {
    take_new_speed();
    const Instant first = clock_.now();
    if (journaler_.order_entry().ended_date()) host_.start_next_day();  // It had stopped between two days.
    if (date_of(first) <= venue().date()) return;
    if (playback_ != nullptr) playback_->skip_to(day_length);
    std::vector<Report> unread;
    play_through(last_moment, unread);
    roll({date_of(first), trades_anyway}, unread);
    if (playback_ != nullptr) playback_->skip_to(first % day_length);
    clock_.jump_to(first);
}

std::vector<Report> Timekeeper::control(const Statement& statement) {
    journaler_.set_time(time_for_request());
    const Instant before = instant_of(venue());
    const auto target = clock_target(statement, venue());
    const bool only_sets_date = same_word(statement.verb.text, "date") && !has_traded_or_quoted(venue()) &&
                                journaler_.order_entry().is_first_day();
    if (target && !only_sets_date && instant_of(target->first, target->second) > before)
        return jump_to(instant_of(target->first, target->second), asks_to_trade(statement));

    std::vector<Report> reports = journaler_.control(statement);
    take_new_speed();
    if (instant_of(venue()) != before) clock_.jump_to(instant_of(venue()));
    return reports;
}

std::vector<Report> Timekeeper::jump_to(Instant target, bool trades_anyway) {
    std::vector<Report> reports;
    if (date_of(target) > venue().date()) {
        play_through(last_moment, reports);
        roll({date_of(target), trades_anyway}, reports);
    }
    play_through(target % day_length, reports);
    report(journaler_.set_time(std::max(target % day_length, venue().now())), reports);
    clock_.jump_to(instant_of(venue()));
    return reports;
}

void Timekeeper::play_through(Nanos time, std::vector<Report>& reports) {
    for (std::size_t played = 1; next_play() <= time; ++played) {
        report(journaler_.set_time(next_play()), reports);
        std::ranges::move(playback_->play(), std::back_inserter(reports));
        host_.commit_if_large();
        if (played == most_flow_in_a_jump && playback_->skip_to(time + 1))
            notify_(fmt::format("the background flow leaves out the time from {} to {}", format_time(venue().now()),
                                format_time(time)));
        if (played % plays_at_a_time != 0) continue;
        clock_.jump_to(instant_of(venue()));
        host_.serve_clients();
    }
}

void Timekeeper::roll(const SetDate& next, std::vector<Report>& reports) {
    report(journaler_.set_time(last_moment), reports);
    report(journaler_.end_day(next), reports);
    host_.start_next_day();
    if (playback_ != nullptr) playback_->start_day();
}

void Timekeeper::report(Events events, std::vector<Report>& reports) const {
    std::ranges::move(journaler_.order_entry().reports_of(events), std::back_inserter(reports));
}

}  // namespace venuesim

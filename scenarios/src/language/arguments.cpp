#include "scenarios/src/language/arguments.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "engine/commands/clock_control.hpp"
#include "engine/commands/venue_view.hpp"
#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/mistakes.hpp"

namespace venuesim {

const std::string& take_name(Cursor& cursor, std::string_view what) {
    const std::string& name = cursor.take(what);
    const auto is_barred = [](unsigned char byte) { return byte < ' ' || byte == 0x7F; };
    if (name.empty() || name == "@" || name.size() > longest_name || std::ranges::any_of(name, is_barred)) {
        throw InputError(fmt::format("{} cannot be a name: use 1 to {} bytes and no control characters", quoted(name),
                                     longest_name));
    }
    return name;
}

std::optional<QuoteSide> take_quote_side(Cursor& cursor, std::string_view what) {
    if (cursor.take_if("-")) return std::nullopt;
    const std::string& size = cursor.take(fmt::format("{}: QTY@PRICE, or - for none", what));
    const auto price = take_limit(cursor);
    if (!price) throw InputError(fmt::format("write {} as QTY@PRICE, or - for none, not {}", what, quoted(size)));
    return QuoteSide{parse_quantity(size), *price};
}

std::optional<Quantity> take_size(Cursor& cursor) {
    return cursor.at_number() ? std::optional(parse_quantity(cursor.take("a size"))) : std::nullopt;
}

std::optional<Price> take_limit(Cursor& cursor) {
    if (!cursor.take_if("@")) return std::nullopt;
    cursor.take_if("$");
    return parse_price(cursor.take("a price after '@'"));
}

SetClock take_time(Cursor& cursor) {
    std::string text = cursor.take("a time, such as 09:30:00");
    for (const char* half : {"am", "pm"}) text += cursor.take_if(half) ? half : "";
    const Nanos time = parse_time(text);
    expect_nothing_more(cursor, cursor.take_settings());
    return {time};
}

std::pair<Date, Nanos> take_wait(Cursor& cursor, const Venue& venue) {
    std::string text = cursor.take("a duration, such as 500ms");
    if (!cursor.at_end() && !cursor.at_number()) text += cursor.take("a unit");
    const Nanos end = venue.now() + parse_long_duration(text);
    expect_nothing_more(cursor, cursor.take_settings());
    return {venue.date() + static_cast<Date>(end / whole_day), end % whole_day};
}

SetDate take_date(Cursor& cursor) {
    const Date date = parse_date(cursor.take("a date, such as 2026-12-21"));
    Settings settings = cursor.take_settings();
    const bool trades_anyway = parse_flag(cursor.extract(settings, "trading").value_or("no"));
    expect_nothing_more(cursor, settings, "trading");
    return {date, trades_anyway};
}

std::optional<std::pair<Date, Nanos>> clock_target(const Statement& statement, const Venue& venue) {
    const auto is = [&](std::string_view verb) { return same_word(statement.verb.text, verb); };
    Cursor cursor(statement);
    try {
        if (is("time")) {
            const Nanos time = take_time(cursor).time;
            if (has_traded_or_quoted(venue)) require_reachable(venue, venue.date(), time);
            return std::pair(venue.date(), time);
        }
        if (!is("wait") && !is("date")) return std::nullopt;
        const auto [date, time] = is("wait") ? take_wait(cursor, venue) : std::pair(take_date(cursor).date, Nanos{0});
        if (is("date") && !date_runs_clock(venue)) return std::pair(date, venue.now());
        require_reachable(venue, date, time);
        return std::pair(date, time);
    } catch (const StatementError& error) {
        throw StatementError(with_advice(statement, error.what()), error.column);
    } catch (const InputError& error) {
        throw StatementError(with_advice(statement, error.what()), cursor.column());
    }
}

void expect_nothing_more(Cursor& cursor, const Settings& settings, std::string_view allowed) {
    if (settings.empty()) return;
    cursor.point_at(0);
    if (allowed.empty()) throw InputError(fmt::format("{} is not expected here", quoted(settings.front().name)));
    throw InputError(unknown_word("attribute", settings.front().name, split(allowed, ' ')));
}

}  // namespace venuesim

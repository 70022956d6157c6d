#include "scenarios/src/replay/order_schedule.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"

namespace venuesim {
namespace {

/// Recordings that do not say their dates take those of the orders.
void date_the_days(const OwnOrders& orders, std::vector<PlannedDay>& days, std::vector<std::string>& warnings) {
    std::map<Date, std::size_t> first_lines;
    for (const TimedStatement& timed : orders.statements) {
        if (timed.date != 0) first_lines.emplace(timed.date, timed.line);
    }
    const auto is_dated = [](const PlannedDay& day) { return day.date != 0; };
    if (std::ranges::all_of(days, is_dated)) {
        std::ranges::stable_sort(days, {}, &PlannedDay::date);
    } else if (first_lines.size() == 1) {
        for (PlannedDay& day : days) day.date = is_dated(day) ? day.date : first_lines.begin()->first;
        if (days.size() > 1)
            warnings.push_back("some recordings have no date in their names, so each is taken to be of " +
                               format_date(first_lines.begin()->first));
    } else if (first_lines.size() == days.size() && std::ranges::none_of(days, is_dated)) {
        auto date = first_lines.begin();
        for (PlannedDay& day : days) day.date = date++->first;
        warnings.emplace_back(
            "the recordings have no dates in their names, so they are taken to be the orders' days in turn");
    } else if (!first_lines.empty()) {
        throw PlacedError(
            orders.file, std::next(first_lines.begin())->second, 0,
            "this is on another day than the rows before it, and a recording does not say its date; put that in "
            "the recording's name, as in day-2024-03-28.itch");
    }
    for (const auto& [date, line] : first_lines) {
        if (std::ranges::count(days, date, &PlannedDay::date) == 0)
            warnings.push_back(fmt::format("{}:{}: no recording is of {}, so that day's orders are not sent",
                                           orders.file, line, format_date(date)));
    }
}

/// Null if it names none.
Word* symbol_in(Statement& statement) {
    if (same_word(statement.verb.text, "symbol") && !statement.words.empty()) return &statement.words.front();
    const auto named =
        std::ranges::find_if(statement.pairs, [](const Pair& pair) { return same_word(pair.name.text, "symbol"); });
    return named != statement.pairs.end() ? &named->value : nullptr;
}

const DayOutline::Symbol* find_in(const PlannedDay& day, const std::string& symbol) {
    if (!day.outline) return nullptr;
    const auto found = day.outline->symbols.find(symbol_key(symbol));
    return found != day.outline->symbols.end() ? &found->second : nullptr;
}

/// A line that sets the scene with no time of its own, such as a risk limit, holds on later days too.
bool is_for(const TimedStatement& timed, Date date) {
    if (timed.date == 0 || timed.date == date) return true;
    const bool lasts = !timed.time && timed.delay == 0 && !is_message(timed.statement) &&
                       !same_word(timed.statement.verb.text, "date");
    return lasts && timed.date < date;
}

}  // namespace

void deal_orders(const OwnOrders& orders, std::vector<PlannedDay>& days, std::vector<std::string>& warnings) {
    date_the_days(orders, days, warnings);
    std::set<std::string> respelled;
    for (PlannedDay& day : days) {
        day.orders.file = orders.file;
        std::set<std::string> elsewhere;  // Orders for a symbol that another recording of this day has.
        for (TimedStatement timed : orders.statements) {
            if (!is_for(timed, day.date)) continue;
            Word* symbol = symbol_in(timed.statement);
            const DayOutline::Symbol* known = symbol != nullptr ? find_in(day, symbol->text) : nullptr;
            if (known != nullptr && !same_word(known->name, symbol->text)) {
                respelled.insert(
                    fmt::format("{} is taken to be the recording's {}", venuesim::quoted(symbol->text), known->name));
                symbol->text = known->name;
            }
            if (is_message(timed.statement) && !timed.statement.words.empty()) {
                const auto has_it = [&](const PlannedDay& other) {
                    return other.date == day.date && find_in(other, symbol->text) != nullptr;
                };
                const std::string& id = timed.statement.words.front().text;
                if (symbol != nullptr && known == nullptr && std::ranges::any_of(days, has_it)) elsewhere.insert(id);
                if (elsewhere.contains(id)) continue;
            }
            day.orders.statements.push_back(std::move(timed));
        }
    }
    warnings.insert(warnings.end(), respelled.begin(), respelled.end());
}

}  // namespace venuesim

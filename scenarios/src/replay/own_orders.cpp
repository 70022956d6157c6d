#include "scenarios/src/replay/own_orders.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/arguments.hpp"
#include "scenarios/src/language/script.hpp"
#include "scenarios/src/replay/blotter.hpp"
#include "text/timestamps.hpp"

namespace venuesim {
namespace {

std::string words_together(const Statement& statement) {
    Cursor cursor(statement);
    std::string text = cursor.take("a time or a duration");
    while (!cursor.at_end()) text += cursor.take("more");
    expect_nothing_more(cursor, cursor.take_settings());
    return text;
}

/// `time` and `wait` say when the lines after them are sent. So does `time=` on a command.
void read_scenario(Input& input, OwnOrders& orders) {
    TimedStatement next;
    read_script(
        input,
        [&](const Statement& statement, std::size_t line) {
            const std::string& verb = statement.verb.text;
            if (same_word(verb, "scenario")) {
                if (!orders.statements.empty()) throw InputError("a replay takes one scenario");
            } else if (same_word(verb, "time")) {
                next = {.time = parse_time(words_together(statement)), .date = next.date};
            } else if (same_word(verb, "wait")) {
                next.delay =
                    within(next.delay + parse_duration(words_together(statement)), 0, 24 * hour, format_duration);
            } else if (same_word(verb, "date")) {
                Cursor cursor(statement);
                const Date date = parse_date(cursor.take("a date"));
                // Before the first, the lines so far are of that day too.
                for (TimedStatement& earlier :
                     std::span(orders.statements).first(next.date == 0 ? orders.statements.size() : 0))
                    earlier.date = date;
                if (next.date != 0) next = {};
                next.date = date;
                orders.add({.statement = statement, .line = line, .date = date});
            } else {
                next.statement = statement;
                next.line = line;
                std::vector<Pair>& pairs = next.statement.pairs;
                if (const auto own =
                        std::ranges::find_if(pairs, [](const Pair& pair) { return same_word(pair.name.text, "time"); });
                    own != pairs.end()) {
                    const Moment moment = parse_moment(own->value.text);
                    next.time = moment.time;
                    if (moment.date != 0) next.date = moment.date;
                    next.delay = 0;
                    pairs.erase(own);
                }
                orders.add(next);
            }
        },
        nullptr, Includes::followed);
}

}  // namespace

void OwnOrders::add(TimedStatement statement) {
    if (statements.size() >= most_statements) {
        throw InputError(fmt::format("there are more than {} commands", most_statements));
    }
    statements.push_back(std::move(statement));
}

bool is_message(const Statement& statement) {
    return find_word(statement.verb.text, split("buy sell short short-exempt cancel replace bulk trade-now", ' '))
        .has_value();
}

OwnOrders read_own_orders(Input& input) {
    OwnOrders orders{input.name()};
    if (looks_like_blotter(first_rows(input))) {
        read_blotter(input, orders);
    } else {
        read_scenario(input, orders);
    }
    return orders;
}

}  // namespace venuesim

#include "tests/model/comparison.hpp"

#include <algorithm>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "orders/venues/builtin.hpp"
#include "orders/venues/settings.hpp"
#include "scenarios/src/checking/auditor.hpp"
#include "scenarios/src/checking/shrinking.hpp"
#include "scenarios/src/language/interpreter.hpp"
#include "tests/model/model.hpp"

namespace venuesim::model {
namespace {

std::string venue_line(const Contest& contest) {
    std::string line = "venue " + contest.venue;
    for (const auto& [name, value] : contest.for_both) line.append(" ").append(name).append("=").append(value);
    return line;
}

World new_world(const Contest& contest) {
    Rulebook rules = with_own_figures(builtin_rulebook(contest.venue));
    return World(with_settings(with_settings(std::move(rules), contest.for_both), contest.for_model));
}

Outcomes outcomes_of(Events events, const Interpreter& engine) {
    using enum EventKind;
    Outcomes outcomes;
    for (const Event& event : events) {
        if (event.kind >= accepted) continue;  // A detail.
        Outcome outcome{.kind = event.kind, .id = engine.names().name_of(event.id), .reason = event.reason};
        if (event.kind == trade) outcome.other = engine.names().name_of(event.other);
        if (event.kind == routed) outcome.other = engine.venue().name(static_cast<MarketId>(event.other));
        if (event.kind != rejected) outcome.qty = event.qty;
        if (event.kind != rejected && event.kind != cancelled) outcome.price = event.price;
        if (event.kind == bid || event.kind == ask) outcome.shown = event.shown;
        outcomes.push_back(std::move(outcome));
    }
    return outcomes;
}

std::string expectations(const Outcomes& outcomes) {
    std::string text;
    for (const Outcome& outcome : outcomes) {
        text.append("> ").append(word(outcome.kind)).append(" ").append(outcome.id);
        if (!outcome.other.empty()) text += " " + outcome.other;
        if (outcome.qty > 0) text += " " + std::to_string(outcome.qty);
        if (has(outcome.price)) text += " @ " + format_price(outcome.price);
        if ((outcome.kind == EventKind::bid || outcome.kind == EventKind::ask) && outcome.shown != outcome.price) {
            text += " shown=" + (has(outcome.shown) ? format_price(outcome.shown) : "no");
        }
        if (outcome.reason != Reason::none) text.append(" reason=").append(word(outcome.reason));
        text += '\n';
    }
    return text;
}

bool still_fails(const Contest& contest, const Lines& candidate) {
    Tally unused;
    try {
        return disagreement(contest, candidate, unused).has_value();
    } catch (const InputError&) {
        return false;  // It has lost a line that another needs, such as the one that starts the clock.
    }
}

/// The model relies on these to come with their partners, as they do in a dense scenario.
bool is_needed(const Statement& statement, const std::string& name) {
    const auto says = [&](std::string_view text) {
        return std::ranges::any_of(statement.pairs, [&](const Pair& pair) { return pair.name.text == text; });
    };
    const bool says_min_each = std::ranges::count(statement.words, "min-each", &Word::text) > 0;
    return name == "expire" || (name == "tif" && says("expire")) || (name == "peg" && says("offset")) ||
           (name == "show" && says("show-range")) || (name == "min" && says_min_each) ||
           (statement.verb.text == "risk");
}

void drop_attributes(const Contest& contest, Lines& commands) {
    for (std::size_t line = 0; line < commands.size(); ++line) {
        for (auto pair = std::ssize(parse_statement(commands[line]).pairs) - 1; pair >= 0; --pair) {
            Statement statement = parse_statement(commands[line]);
            if (is_needed(statement, statement.pairs[pair].name.text)) continue;
            statement.pairs.erase(statement.pairs.begin() + pair);
            Lines simpler = commands;
            simpler[line] = to_string(statement);
            if (still_fails(contest, simpler)) commands = std::move(simpler);
        }
    }
}

void count(const Outcomes& outcomes, Tally& tally) {
    for (const Outcome& outcome : outcomes) {
        if (outcome.kind == EventKind::trade) ++tally["trades"];
        if (outcome.kind == EventKind::routed) ++tally["routes"];
        if (outcome.kind == EventKind::cancelled) ++tally["cancellations"];
        if (outcome.kind == EventKind::rejected) ++tally["rejections"];
    }
}

}  // namespace

std::optional<std::string> disagreement(const Contest& contest, const Lines& commands, Tally& tally) try {
    Interpreter engine;
    CheckingListener checker("model", {});
    const auto run = [&](const Statement& statement) {
        engine.execute(statement);
        checker.on_command(statement, 0, {}, engine);
        return outcomes_of(engine.events(), engine);
    };
    run(parse_statement(venue_line(contest)));
    World world = new_world(contest);
    for (const std::string& command : commands) {
        const Statement statement = parse_statement(command);
        const Outcomes outcomes = run(statement);
        if (outcomes != execute(world, statement)) return command + "\n" + expectations(outcomes);
        for (Book& book : world.books) {
            const Outcomes rows =
                outcomes_of(engine.venue().submit(ListBook{engine.venue().symbol(book.name)}), engine);
            if (rows != list_book(book)) return "book symbol=" + book.name + "\n" + expectations(rows);
        }
        count(outcomes, world.tally);
    }
    for (const auto& [what, times] : world.tally) tally[what] += times;
    return std::nullopt;
} catch (const InvariantBroken& broken) {
    return std::string("the audit fails: ") + broken.what() + "\n";
}

Lines shrink(const Contest& contest, Lines commands) {
    for (Lines before; before != commands;) {
        before = commands;
        const auto fails = [&](const Lines& fewer) { return still_fails(contest, fewer); };
        drop_runs(commands, fails);
        drop_a_pair(commands, fails);
        drop_attributes(contest, commands);
    }
    return commands;
}

std::string as_scenario(const Contest& contest, const Lines& commands) {
    World world = new_world(contest);
    std::string text = venue_line(contest) + "\n";
    for (const std::string& command : commands) {
        text += command + "\n" + expectations(execute(world, parse_statement(command)));
    }
    for (Book& book : world.books) {
        text += world.books.size() > 1 ? "book symbol=" + book.name + "\n" : "book\n";
        text += expectations(list_book(book));
    }
    return text;
}

}  // namespace venuesim::model

#include "scenarios/src/checking/expectation.hpp"

#include <algorithm>
#include <span>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"

namespace venuesim {
namespace {

using Form = Field::Form;

/// Past this many pairs of lines a diff is not worth minimising.
constexpr std::size_t largest_alignment = 1'000'000;

/// "$10.0" is the same as "10.00", and "1,000" as "1000".
bool same_value(std::string_view expected, std::string_view actual) {
    if (same_word(expected, actual)) return true;
    try {
        return parse_price(expected) == parse_price(actual);
    } catch (const InputError&) {
        return false;
    }
}

bool words_match(const std::vector<Word>& words, const Report& actual) {
    auto word = words.begin();
    for (const Field& field : actual.fields) {
        if (field.form == Form::keyed || field.form == Form::implied) continue;
        if (word == words.end()) return !is_outcome(actual.kind);  // A detail may stop short.
        if (field.form == Form::at_price && (word->text != "@" || ++word == words.end())) return false;
        if (field.is_order_id() ? word->text != field.value : !same_value(word->text, field.value)) return false;
        ++word;
    }
    return word == words.end();
}

bool pair_matches(const Pair& pair, const Report& actual) {
    const std::string key = lowercase(pair.name.text);
    const std::string& value = pair.value.text;
    if (key == "symbol") return same_word(value, actual.symbol);
    if (key == "time") return parse_time(value) == actual.time;
    if (key == "date") return parse_date(value) == actual.date;
    if (key == "rule") {
        return actual.explanation &&
               (same_word(value, actual.explanation->name) || same_word(value, actual.explanation->citation));
    }
    if (key == "why") return actual.explanation && actual.explanation->why.find(value) != std::string::npos;
    const Field* field = actual.find(key);
    return field != nullptr && same_value(value, field->value);
}

/// A longest common subsequence.
void align_middle(std::span<const Expectation> expected, std::span<const Report* const> actual,
                  std::vector<Alignment>& rows) {
    const std::size_t width = actual.size() + 1;
    const bool minimise = (expected.size() + 1) * width <= largest_alignment;
    std::vector<std::size_t> common(minimise ? (expected.size() + 1) * width : 0);
    const auto from = [&](std::size_t e, std::size_t a) { return minimise ? common[e * width + a] : 0; };
    for (std::size_t e = expected.size(); minimise && e-- > 0;) {
        for (std::size_t a = actual.size(); a-- > 0;) {
            common[e * width + a] =
                matches(expected[e], *actual[a]) ? from(e + 1, a + 1) + 1 : std::max(from(e + 1, a), from(e, a + 1));
        }
    }
    for (std::size_t e = 0, a = 0; e < expected.size() || a < actual.size();) {
        if (e < expected.size() && a < actual.size() && matches(expected[e], *actual[a])) {
            rows.push_back({&expected[e++], actual[a++]});
        } else if (a == actual.size() || (e < expected.size() && from(e + 1, a) >= from(e, a + 1))) {
            rows.push_back({&expected[e++], nullptr});
        } else {
            rows.push_back({nullptr, actual[a++]});
        }
    }
}

}  // namespace

Expectation parse_expectation(std::string_view text, std::size_t start, std::size_t line) {
    static const std::vector<std::string_view> kinds = [] {
        std::vector<std::string_view> all(words_of(EventKind{}).begin(), words_of(EventKind{}).end());
        all.emplace_back("risk");
        return all;
    }();
    if (text.find_first_not_of(" \t", start) == std::string_view::npos) {
        throw StatementError("'>' needs an event after it", start);
    }
    Statement statement = parse_statement(text, start);
    const auto kind = find_word(statement.verb.text, kinds);
    if (!kind) throw StatementError(unknown_word("event", statement.verb.text, kinds), statement.verb.column);
    for (const Pair& pair : statement.pairs) {
        if (same_word(pair.name.text, "time")) parse_time(pair.value.text);
        if (same_word(pair.name.text, "date")) parse_date(pair.value.text);
    }
    return {kinds[*kind], std::move(statement), line};
}

bool matches(const Expectation& expected, const Report& actual) {
    const std::vector<Pair>& pairs = expected.statement.pairs;
    if (expected.kind != actual.kind || !words_match(expected.statement.words, actual)) return false;
    // Book rows are compared whole, so leaving out shown= says that the row is shown at its price.
    const bool is_book_row = actual.kind == "bid" || actual.kind == "ask";
    const auto is_shown = [](const Pair& pair) { return same_word(pair.name.text, "shown"); };
    if (is_book_row && actual.find("shown")->form == Form::keyed && std::ranges::none_of(pairs, is_shown)) return false;
    return std::ranges::all_of(pairs, [&](const Pair& pair) { return pair_matches(pair, actual); });
}

std::vector<Alignment> align(const std::vector<Expectation>& expected, const std::vector<Report>& actual) {
    std::vector<std::string_view> listed;
    for (const Expectation& each : expected) {
        if (!find_word(each.kind, listed)) listed.push_back(each.kind);
    }
    std::vector<const Report*> compared;
    for (const Report& report : actual) {
        if (is_outcome(report.kind) || find_word(report.kind, listed)) compared.push_back(&report);
    }

    std::vector<Alignment> rows;
    std::size_t same = 0;
    for (; same < std::min(expected.size(), compared.size()) && matches(expected[same], *compared[same]); ++same) {
        rows.push_back({&expected[same], compared[same]});
    }
    align_middle(std::span(expected).subspan(same), std::span(compared).subspan(same), rows);
    return rows;
}

}  // namespace venuesim

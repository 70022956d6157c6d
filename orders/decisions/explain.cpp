#include "orders/decisions/explain.hpp"

#include <array>

#include "orders/auctions/nasdaq_cross.hpp"
#include "orders/base/invariant.hpp"
#include "orders/base/units.hpp"
#include "orders/decisions/replace_priority.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/rulebook/risk_terms.hpp"

namespace venuesim {
namespace {

std::string format_fact(std::int64_t value, std::string_view form, Side side) {
    const auto position = static_cast<std::size_t>(value);
    if (form == "$") return format_price(value);
    if (form == "#") return std::to_string(value);
    if (form == "%") return format_percent(value) + "%";
    if (form == "t") return format_time(value);
    if (form == "date") return format_date(static_cast<Date>(value));
    if (form == "d") return format_duration(value);
    if (form == "margin") return value < 0 ? format_percent(-value) + "%" : format_price(value);
    if (form == "feature") return std::string(describe(static_cast<Feature>(value)));
    if (form == "term") return std::string(describe(static_cast<Term>(value)));
    if (form == "cross") return std::array{"opening", "closing", "halt"}.at(position);
    if (form == "tie") return std::string(describe(static_cast<TieBreak>(value)));
    if (form == "role") return std::string(word(static_cast<Role>(value)));
    if (form == "measure") return std::string(measure_words.at(position));
    if (form == "monitor") return std::string(monitor_words.at(position));
    if (form == "blocked") return std::string(blocked_words.at(position));
    invariant(form == "offset", "a sentence uses only known forms");
    if (value == 0) return {};
    return (aggression(side, value) > 0 ? " + " : " - ") + format_price(std::abs(value));
}

std::string fill(std::string_view name, const Event& event, std::string_view symbol, std::string_view market) {
    if (name == "price") return format_price(event.price);
    if (name == "shown") return format_price(event.shown);
    if (name == "qty") return std::to_string(event.qty);
    if (name == "time") return format_time(event.time);
    if (name == "symbol") return std::string(symbol);
    if (name == "market") return std::string(market);
    return format_fact(event.facts.at(static_cast<std::size_t>(name[0] - '0')), name.substr(2), event.side);
}

/// Chooses the words for `side`, and asks `value_of` for each placeholder.
std::string expand(std::string_view text, Side side, const auto& value_of) {
    std::string words;
    for (std::size_t start = text.find_first_of("{["); start < text.size(); start = text.find_first_of("{[")) {
        const std::size_t end = text.find_first_of("}]", start);
        const std::string_view inside = text.substr(start + 1, end - start - 1);
        words += text.substr(0, start);
        if (text[start] == '{') {
            words += value_of(inside);
        } else {
            const std::size_t bar = inside.find('|');
            words += side == Side::buy ? inside.substr(0, bar) : inside.substr(bar + 1);
        }
        text.remove_prefix(end + 1);
    }
    return words.append(text);
}

}  // namespace

Explanation explain(const Event& event, const Rulebook& rules, std::string_view symbol, std::string_view market) {
    const Sentence& sentence = sentence_of(event.cause);
    const auto value_of = [&](std::string_view name) { return fill(name, event, symbol, market); };
    Source source = rules.source(sentence.rule, sentence.name);
    return {std::string(sentence.rule), std::move(source.citation), expand(sentence.text, event.side, value_of),
            source.standing};
}

std::string outline(const Sentence& sentence) {
    return expand(sentence.text, Side::buy, [](std::string_view name) { return name.ends_with(":offset") ? "" : "_"; });
}

}  // namespace venuesim

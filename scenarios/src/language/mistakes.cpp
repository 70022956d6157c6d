#include "scenarios/src/language/mistakes.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "orders/base/words.hpp"
#include "scenarios/src/language/forms.hpp"
#include "scenarios/src/language/trade_words.hpp"

namespace venuesim {
namespace {

bool mentions(std::string_view complaint, std::string_view text) {
    return complaint.find(text) != std::string_view::npos;
}

/// The complaint, less the spelling or the list that unknown_word() offers.
std::string without_offer(const std::string& complaint) {
    return complaint.substr(0, std::min(complaint.rfind("; did you mean '"), complaint.rfind("; use one of: ")));
}

bool is_new_order(const Statement& statement) {
    return find_word(statement.verb.text, split("buy sell short short-exempt", ' ')).has_value();
}

bool takes_attributes(const Statement& statement) {
    return is_new_order(statement) || find_word(statement.verb.text, split("replace port", ' '));
}

/// The advice for the word that the complaint quotes. A stray value is blamed on the word before it: `iceberg 100`.
std::string advice_on_order(const Statement& statement, const std::string& complaint) {
    const auto advice_on = [](const Word& word) {
        const std::string advice = order_advice(word.text);
        const bool is_about_market = find_word(word.text, split("luld amend", ' ')).has_value();
        return advice.empty() && is_about_market ? command_advice(word.text) : advice;
    };
    const auto is_quoted = [&](const Word& word) { return mentions(complaint, venuesim::quoted(word.text)); };
    const std::vector<Word>& words = statement.words;
    if (words.size() > 1 && same_word(words[0].text, "short") && is_quoted(words[1])) return advice_on(words[0]);
    for (std::size_t at = 0; at < words.size(); ++at) {
        if (!is_quoted(words[at])) continue;
        if (std::string advice = advice_on(words[at]); !advice.empty()) return advice;
        if (at > 1 && complaint.ends_with("is not expected here")) return advice_on(words[at - 1]);
    }
    for (const auto& [name, value] : statement.pairs) {
        if (complaint.starts_with("unknown") && is_quoted(name)) return advice_on(name);
        if (!complaint.starts_with(lowercase(name.text) + ": ") || !is_quoted(value)) continue;
        const bool is_about_kind = find_word(name.text, split("type tif peg route", ' ')) ||
                                   (is_new_order(statement) && same_word(name.text, "side"));
        return is_about_kind ? advice_on(value) : "";
    }
    return {};
}

std::string advice_on_arguments(const Statement& statement, const CommandForm& form, const std::string& complaint) {
    const std::string first = statement.words.empty() ? "" : statement.words.front().text;
    if (complaint.starts_with("unknown venue '")) return venue_advice(first);
    if (form.name == "market" && find_word(first, words_of(Side{}))) return order_advice(form.name);
    if (!takes_attributes(statement)) return {};
    std::string advice = advice_on_order(statement, complaint);
    const std::size_t example = advice.find(", as in: ");  // It is of a new order.
    if (is_new_order(statement) || example == std::string::npos) return advice;
    return advice.substr(0, example) + "; the form is " + usage_of(form);
}

/// A word alone is read as `word=yes`, which its writer would not recognise.
std::string about_missing_value(const Statement& statement, const std::string& complaint) {
    for (const Word& word : statement.words) {
        const std::string name = lowercase(word.text);
        if (!complaint.starts_with(name + ": ") || !mentions(complaint, "'yes'")) continue;
        const std::size_t list = complaint.find("; use one of: ");
        return fmt::format("'{0}' needs a value, as in {0}=VALUE{1}", name,
                           list != std::string::npos ? complaint.substr(list) : "");
    }
    return {};
}

bool is_about_shape(const Statement& statement, const std::string& complaint) {
    const auto is_quoted = [&](const Word& word) { return mentions(complaint, venuesim::quoted(word.text)); };
    if (mentions(complaint, ", as in") || mentions(complaint, "; did you mean")) return false;
    if (complaint.starts_with(venuesim::quoted(statement.verb.text) + " needs ")) return true;
    if (complaint.ends_with("is not expected here") || complaint.starts_with("unknown attribute")) {
        return !takes_attributes(statement) || std::ranges::any_of(statement.words, is_quoted);
    }
    return (mentions(complaint, "' is not ") || mentions(complaint, ", not '")) &&
           std::ranges::any_of(statement.words, is_quoted);
}

bool has_point(const Word& word) { return mentions(word.text, "."); }

/// As in `10@100 11@100`, where the prices are round lots and the sizes are not.
bool has_sides_reversed(const std::vector<Word>& words) {
    bool has_side = false;
    bool all_look_so = true;
    for (std::size_t at = 2; at + 1 < words.size(); ++at) {
        if (words[at].text != "@") continue;
        const Word& size = words[at - 1];
        const Word& price = words[at + 1];
        if (has_point(size) && !has_point(price)) return true;
        has_side = true;
        all_look_so = all_look_so && !has_point(price) && price.text.ends_with("00") && !size.text.ends_with("00");
    }
    return has_side && all_look_so;
}

}  // namespace

std::string with_advice(const Statement& statement, const std::string& complaint) {
    const CommandForm* form = find_form(statement.verb.text);
    if (form == nullptr) {
        std::string advice = command_advice(statement.verb.text);
        if (advice.empty()) {
            advice = order_advice(statement.verb.text);
            if (!advice.empty()) advice.insert(0, "an order starts with buy or sell; ");
        }
        return advice.empty() ? complaint : without_offer(complaint) + "; " + advice;
    }
    if (std::string missing = about_missing_value(statement, complaint); !missing.empty()) return missing;
    if (const std::string advice = advice_on_arguments(statement, *form, complaint); !advice.empty())
        return without_offer(complaint) + "; " + advice;
    if (!is_about_shape(statement, complaint)) return complaint;
    return (takes_attributes(statement) ? complaint : without_offer(complaint)) + "; the form is " + usage_of(*form);
}

std::string likely_slip(const Statement& statement) {
    const std::vector<Word>& words = statement.words;
    if (same_word(statement.verb.text, "quote") && has_sides_reversed(words))
        return "a side of a quote is QTY@PRICE, and this line seems to have the price first";
    if (is_new_order(statement) && words.size() > 1 && has_point(words[1])) {
        return fmt::format("{} was taken as the order's id and {} as its size; the form is {} ID QTY [@ PRICE]",
                           venuesim::quoted(words[0].text), venuesim::quoted(words[1].text), statement.verb.text);
    }
    return {};
}

}  // namespace venuesim

#include "engine/journal/snapshot_fields.hpp"

#include <unordered_map>

#include "orders/features/catalogue.hpp"
#include "orders/rulebook/risk_terms.hpp"

namespace venuesim {
namespace {

Cause cause_named(std::string_view name) {
    static const auto causes = [] {
        std::unordered_map<std::string_view, Cause> by_name;
        for (const Sentence& sentence : all_sentences()) by_name.emplace(sentence.name, sentence.cause);
        return by_name;
    }();
    const auto found = causes.find(name);
    return found != causes.end() ? found->second : Cause::none;
}

/// Of the facts that are enumerators, a stored explanation has only those whose numbers are fixed.
bool suits_form(std::int64_t fact, std::string_view form) {
    static constexpr auto numbers = std::to_array<std::string_view>({"$", "#", "%", "t", "d", "margin", "offset"});
    const auto is_below = [&](std::size_t count) { return static_cast<std::size_t>(fact) < count; };
    if (form == "cross") return is_below(words_of(Cross{}).size());
    if (form == "monitor") return is_below(monitor_words.size());
    if (form == "measure") return is_below(all_measures.size());
    return fact >= no_price && find_word(form, numbers).has_value();
}

/// explain.hpp describes the placeholders.
bool can_explain(const Why& why) {
    if (!why.is_given()) return true;
    const Sentence& sentence = sentence_of(why.cause);
    if (sentence.circumstance == Circumstance::about_firm || sentence.circumstance == Circumstance::bad_feature)
        return false;
    return std::ranges::all_of(split(sentence.text, '{'), [&](std::string_view piece) {
        const auto position = static_cast<std::size_t>(piece.front() - '0');
        const bool is_fact = position < why.facts.size() && piece.substr(1).starts_with(':');
        return !is_fact || suits_form(why.facts.at(position), piece.substr(2, piece.find('}') - 2));
    });
}

void archive_by_name(Archive& archive, Cause& cause) {
    std::string name(cause != Cause::none ? sentence_of(cause).name : "");
    archive(name);
    if (archive.is_loading() && !name.empty()) cause = cause_named(name);
}

}  // namespace

void archive_why(Archive& archive, Why& why) {
    archive.section([&] {
        archive_by_name(archive, why.cause);
        if (why.is_given() || archive.is_loading()) archive(why.facts);
    });
    if (archive.is_loading() && !can_explain(why)) why = {};
}

void archive_cause(Archive& archive, Cause& cause) {
    archive_by_name(archive, cause);
    if (archive.is_loading() && !can_explain({cause, {highest_price}})) cause = Cause::none;
}

void archive_settings(Archive& archive, Settings& settings) {
    settings.resize(archive.count(settings.size()));
    for (Setting& setting : settings) archive(setting.name, setting.value);
}

}  // namespace venuesim

#include "orders/features/catalogue.hpp"

#include <algorithm>
#include <iterator>
#include <vector>

#include "orders/base/invariant.hpp"
#include "orders/features/feature.hpp"

namespace venuesim {
namespace {

/// Flattened, and compiled together with the features, this is one straight run of tests.
[[gnu::always_inline]] inline Profile profile_with(const NewOrder& order, const Attributes& with) {
    Profile profile;
    const auto add = [&](Feature feature, const FeatureSpec& spec) {
        if (!spec.is_asked_for(order, with)) return;
        profile.features.add({feature});
        profile.traits.add(spec.traits);
        if (spec.hooks != Hooks{}) profile.acting.add({feature});
    };
#define VENUESIM_ASK(name) add(Feature::name, features::name::spec);
    VENUESIM_FOR_EACH_FEATURE(VENUESIM_ASK)
#undef VENUESIM_ASK
    return profile;
}

Features features_where(auto test) {
    Features chosen;
    for (std::size_t number = 0; number < all_specs.size(); ++number)
        chosen.set(static_cast<Feature>(number), test(*all_specs[number]));
    return chosen;
}

/// Those of all the features, one after another.
template <class Item>
std::vector<Item> gather(std::span<const Item> FeatureSpec::* list) {
    std::vector<Item> items;
    for (const FeatureSpec* spec : all_specs) items.insert(items.end(), (spec->*list).begin(), (spec->*list).end());
    return items;
}

}  // namespace

[[gnu::flatten]] Profile profile_of(const NewOrder& order) {
    // Both lines give the same. On the first the compiler knows so much that it can drop nearly every test.
    if (!order.attributes && order.type == OrderType::limit && order.tif == TimeInForce::day && exists(order.price))
        return profile_with(order, no_attributes);
    return profile_with(order, attributes_of(order));
}

Features imposed_by(const Rulebook& rules) {
    return features_where(
        [&](const FeatureSpec& spec) { return spec.is_imposed != nullptr && spec.is_imposed(rules); });
}

Features features_needing_offer() {
    static const Features offerable =
        features_where([](const FeatureSpec& spec) { return spec.traits.has(Trait::needs_offer); });
    return offerable;
}

Words words_of(Feature) {
    static const auto words = [] {
        std::array<std::string_view, all_specs.size()> result;
        std::ranges::transform(all_specs, result.begin(), &FeatureSpec::word);
        return result;
    }();
    return words;
}

std::string_view describe(Feature feature) { return spec_of(feature).noun; }

const SettingsTable<Attributes>& attribute_table() {
    static const auto table = [] {
        SettingsTable<Attributes> all;
        for (const FeatureSpec* spec : all_specs) {
            if (spec->attributes != nullptr) std::ranges::move(spec->attributes(), std::back_inserter(all));
        }
        return all;
    }();
    return table;
}

[[gnu::flatten]] std::int64_t trigger_terms_of(const Attributes& attributes) {
    std::int64_t terms = 0;
#define VENUESIM_ADD(name) terms += features::name::spec.trigger_terms(attributes);
    VENUESIM_FOR_EACH_FEATURE(VENUESIM_ADD)
#undef VENUESIM_ADD
    return terms;
}

std::span<const RuleInfo> all_rules() {
    static const auto rules = [] {
        // The rules for order types read best between those for matching and those for protections and risk.
        std::vector<RuleInfo> all(general_rules().begin(), general_rules().end());
        const std::vector<RuleInfo> more = gather(&FeatureSpec::rules);
        all.insert(std::ranges::find(all, "lop", &RuleInfo::name), more.begin(), more.end());
        return all;
    }();
    return rules;
}

std::span<const Sentence> all_sentences() {
    static const auto sentences = [] {
        std::vector<Sentence> all = gather(&FeatureSpec::sentences);
        all.insert(all.begin(), general_sentences().begin(), general_sentences().end());
        std::ranges::sort(all, {}, &Sentence::cause);
        invariant(std::ranges::adjacent_find(all, {}, &Sentence::cause) == all.end(),
                  "no two sentences have names that hash alike");
        return all;
    }();
    return sentences;
}

const Sentence& sentence_of(Cause cause) {
    if (index(cause) - 1 < general_sentences().size()) return general_sentences()[index(cause) - 1];
    const std::span sentences = all_sentences();
    const auto found = std::ranges::lower_bound(sentences, cause, {}, &Sentence::cause);
    if (found == sentences.end() || found->cause != cause)
        throw InputError("this event's cause did not come from a venue");
    return *found;
}

}  // namespace venuesim

// What must hold for every feature, so that a new one is tested by being listed.
#include <algorithm>
#include <set>

#include <doctest/doctest.h>

#include "orders/base/units.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/features/feature.hpp"
#include "orders/venues/builtin.hpp"
#include "scenarios/src/language/order_attributes.hpp"

namespace venuesim {
namespace {

/// For an order of 500 shares near $10.
class FixedDice final : public Dice {
public:
    explicit FixedDice(std::string_view venue) : rules_(builtin_rulebook(venue)) {}

    Random& random() override { return random_; }
    std::string price(std::int64_t least, std::int64_t most) override {
        return format_price(10 * dollar + random_.between(least, most) * cent);
    }
    Quantity size() override { return 100 * random_.between(1, 5); }
    [[nodiscard]] const Rulebook& rules() const override { return rules_; }
    [[nodiscard]] Quantity order_size() const override { return 500; }

private:
    Rulebook rules_;
    Random random_{1};
};

NewOrder order_with(const std::string& attributes) {
    Settings settings;
    for (const std::string_view word : split(attributes, ' ')) {
        const std::size_t equals = word.find('=');
        settings.push_back({std::string(word.substr(0, equals)),
                            std::string(equals == std::string_view::npos ? "yes" : word.substr(equals + 1))});
    }
    const OrderDraft draft = with_attributes({}, settings);
    return {.qty = 500,
            .price = 10 * dollar,
            .type = draft.type,
            .tif = draft.tif.value_or(TimeInForce::day),
            .attributes = static_cast<const Attributes&>(draft)};
}

}  // namespace

TEST_CASE("every feature has a word and a noun of its own") {
    std::set<std::string_view> words;
    std::set<std::string_view> nouns;
    for (const FeatureSpec* spec : all_specs) {
        CAPTURE(std::string(spec->word));
        CHECK_FALSE(spec->word.empty());
        CHECK_FALSE(spec->noun.empty());
        CHECK(words.insert(spec->word).second);
        CHECK(nouns.insert(spec->noun).second);
    }
}

TEST_CASE("every sentence has a name and a cause of its own, and belongs to a rule") {
    std::set<std::string_view> rules;
    for (const RuleInfo& rule : all_rules()) CHECK(rules.insert(rule.name).second);

    std::set<std::string_view> names;
    for (const Sentence& each : all_sentences()) {
        if (each.cause == Cause::none) continue;
        CAPTURE(std::string(each.name));
        CHECK(rules.contains(each.rule));
        CHECK(names.insert(each.name).second);
        CHECK(sentence_of(each.cause).name == each.name);
    }
    for (const FeatureSpec* spec : all_specs) {
        for (const RuleInfo& rule : spec->rules) CHECK(rules.contains(rule.name));
        for (const Sentence& each : spec->sentences) CHECK(names.contains(each.name));
    }
}

TEST_CASE("a feature waits for a trigger if and only if it has the hook") {
    for (const FeatureSpec* spec : all_specs) {
        CAPTURE(std::string(spec->word));
        CHECK(spec->traits.has(Trait::waits_for_trigger) == (spec->hooks.trigger != nullptr));
    }
}

TEST_CASE("what a feature draws can be read, and asks for that feature") {
    const Features of_any_order = profile_of(order_with("")).features;
    for (std::size_t number = 0; number < all_specs.size(); ++number) {
        const FeatureSpec& spec = *all_specs[number];
        const auto feature = static_cast<Feature>(number);
        CAPTURE(std::string(spec.word));
        REQUIRE((spec.draw != nullptr) == (spec.drawn_in_a_hundred > 0));
        if (spec.draw == nullptr) continue;
        CHECK_FALSE(of_any_order.has(feature));
        for (const std::string_view venue : rulebook_names()) {
            FixedDice dice(venue);
            for (int count = 0; count < 25; ++count) {
                const std::string drawn = spec.draw(dice);
                CAPTURE(drawn);
                REQUIRE(profile_of(order_with(drawn)).features.has(feature));
            }
        }
    }
}

}  // namespace venuesim

#include "orders/rulebook/rulebook.hpp"

#include <set>

#include <doctest/doctest.h>

#include "orders/base/words.hpp"
#include "orders/decisions/explain.hpp"
#include "orders/features/catalogue.hpp"
#include "orders/features/reserve.hpp"
#include "orders/venues/builtin.hpp"
#include "orders/venues/settings.hpp"
#include "tests/support/errors.hpp"

using namespace venuesim;

TEST_CASE("every sentence can be made for both sides") {
    const Rulebook rules = builtin_rulebook("psx");
    for (const Sentence& info : all_sentences()) {
        for (const Side side : both_sides) {
            const Event event{.side = side, .cause = info.cause, .qty = 1, .price = 1, .shown = 1, .facts = {1, 1, 1}};
            const Explanation explanation = explain(event, rules, "XYZ", "NYSE");
            CAPTURE(explanation.why);
            CHECK(explanation.why.size() > 20);
            CHECK(explanation.why.find_first_of("{}[]|") == std::string::npos);
            CHECK_FALSE(explanation.citation.empty());
        }
    }
}

TEST_CASE("each setting belongs to a rule, and each rule's settings exist") {
    std::set<std::string> claimed;
    for (const RuleInfo& rule : all_rules()) {
        for (const std::string_view name : split(rule.settings, ' ')) claimed.emplace(name);
    }
    std::set<std::string> defined;
    for (const Setting& setting : settings_of(builtin_rulebook("plain"))) defined.insert(setting.name);
    claimed.insert("fees");  // They decide no outcome.
    CHECK(claimed == defined);
}

TEST_CASE("a rulebook's settings say all that it is") {
    for (const std::string_view name : rulebook_names()) {
        const Settings settings = settings_of(builtin_rulebook(name));
        CHECK(settings_of(with_settings(builtin_rulebook("plain"), settings)) == settings);
    }
}

TEST_CASE("bad settings are named") {
    const auto with = [](const char* name, const char* value) {
        return error_of([&] { with_settings(builtin_rulebook("psx"), {{name, value}}); });
    };
    CHECK(with("peg-hodl", "1s") == "unknown venue setting 'peg-hodl'; did you mean 'peg-hold'?");
    CHECK(with("lop-percent", "101") == "lop-percent: 101 is outside the range 0 to 100");
    CHECK(contains(with("market-open", "17:00"), "in order"));
    CHECK(contains(with("exposure-alerts", "90,50"), "rising"));
}

TEST_CASE("a random reserve takes every round lot in its range, and no other size") {
    const auto sizes = [](const char* top) {
        const Rulebook rules = with_settings(builtin_rulebook("psx"), {{"random-reserve-top", top}});
        OrderState state{.attributes = {.show = 1'000, .show_range = 200}};
        state.profile.features = {Feature::reserve};
        Random random(1);
        std::set<Quantity> seen;
        for (int draw = 0; draw < 200; ++draw) {
            seen.insert(next_slice(Order{.extra = Extra(state)}, 9'000, rules, {.lot = 100}, random));
        }
        return seen;
    };
    CHECK(sizes("symmetric") == std::set<Quantity>{800, 900, 1'000, 1'100, 1'200});
    CHECK(sizes("lot-lower") == std::set<Quantity>{800, 900, 1'000, 1'100});
}

TEST_CASE("an explanation has the source of its own sentence") {
    const auto explained = [](const Rulebook& rules, std::string_view sentence) {
        const Cause cause = find_named("sentence", sentence, all_sentences()).cause;
        const Explanation explanation = explain(Event{.cause = cause}, rules, "XYZ", "NYSE");
        return explanation.citation + ": " + std::string(word(explanation.standing));
    };
    const Rulebook psx = builtin_rulebook("psx");
    CHECK(explained(psx, "primary-pegged") == "PHLX 3301B(d): filing");
    CHECK(explained(psx, "primary-pegged-away") == "PHLX 3301B(d): assumed");
    CHECK(explained(psx, "lop-exceeded") == "PHLX 3307(f): assumed");
    CHECK(explained(psx, "collar-whole") == "PHLX 3301B(d): filing");
    CHECK(explained(with_settings(psx, {{"peg-collar-percent", "1"}}), "collar-whole") == "PHLX 3301B(d): assumed");
    CHECK(explained(builtin_rulebook("nasdaq"), "collar-whole") == "Nasdaq 4703(d): reported");
    CHECK(explained(builtin_rulebook("nasdaq"), "maker-priced") == "Nasdaq 4702(b)(7): assumed");
    CHECK(explained(builtin_rulebook("cboe"), "bulk-withdrawn") == "Cboe BOE specification: published");
    CHECK(explained(builtin_rulebook("cboe-before"), "kept-unchanged") == "Cboe 5.32(e): filing");
    CHECK(explained(builtin_rulebook("plain"), "ioc-rest") == "venuesim time-in-force: assumed");
}

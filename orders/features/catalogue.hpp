// Every feature, rule and sentence: the general ones, and those that the features bring.
#pragma once

#include "orders/base/settings_table.hpp"
#include "orders/rulebook/rules.hpp"
#include "orders/rulebook/sentences.hpp"

namespace venuesim {

Profile profile_of(const NewOrder& order);

/// Those that the venue applies to every order.
Features imposed_by(const Rulebook& rules);
Features features_needing_offer();

/// The word for each feature in a rulebook. One that needs an offer is also the name of that setting.
Words words_of(Feature);
/// A noun phrase for explanations, such as "a reserve".
std::string_view describe(Feature feature);

/// How each of the Attributes is written in the scenario language.
const SettingsTable<Attributes>& attribute_table();

/// A number that tells two otherwise equal orders apart if they wait for different triggers; 0 for most orders.
std::int64_t trigger_terms_of(const Attributes& attributes);
inline std::int64_t trigger_terms_of(const NewOrder& order) {
    return order.attributes ? trigger_terms_of(*order.attributes) : 0;
}

std::span<const RuleInfo> all_rules();
std::span<const Sentence> all_sentences();
/// The cause must be that of an explained event.
const Sentence& sentence_of(Cause cause);

inline Circumstance circumstance_of(const Event& event) {
    return is_explained(event) ? sentence_of(event.cause).circumstance : Circumstance::none;
}

}  // namespace venuesim

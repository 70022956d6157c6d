#include "orders/rulebook/sources.hpp"

#include "orders/base/price.hpp"

namespace venuesim {

// The standings are numbered from the best to the worst.
bool outranks(Standing standing, Standing other) { return index(standing) < index(other); }

void Source::lower_to(Standing ceiling) {
    if (outranks(standing, ceiling)) standing = ceiling;
}

const Source& RuleSource::of_sentence(std::string_view name) const {
    const auto found = sentences.find(name);
    return found != sentences.end() ? found->second : rule;
}

void RuleSource::lower_to(Standing ceiling) {
    rule.lower_to(ceiling);
    for (auto& [name, source] : sentences) source.lower_to(ceiling);
    std::erase_if(sentences, [&](const auto& sentence) { return sentence.second == rule; });
}

}  // namespace venuesim

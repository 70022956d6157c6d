// Where a venue's rules are written, and how well each sentence of them is sourced.
#pragma once

#include <map>
#include <string>

#include "venuesim/venuesim.hpp"

namespace venuesim {

struct Source {
    std::string citation;
    Standing standing = Standing::assumed;

    void lower_to(Standing ceiling);
    bool operator==(const Source&) const = default;
};

/// Is `standing` better sourced than `other`?
bool outranks(Standing standing, Standing other);

struct RuleSource {
    Source rule;
    /// By name: the sentences that are sourced otherwise than their rule. None outranks it.
    std::map<std::string, Source, std::less<>> sentences{};
    /// A file has chosen a standing under its base's citation.
    bool is_own = false;

    [[nodiscard]] const Source& of_sentence(std::string_view name) const;
    /// The rule and all of its sentences.
    void lower_to(Standing ceiling);
};

}  // namespace venuesim

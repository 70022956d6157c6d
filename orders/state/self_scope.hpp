// Which orders count as an order's own, for self-trade prevention.
#pragma once

#include <algorithm>
#include <string_view>

#include "venuesim/commands.hpp"

namespace venuesim {

inline constexpr SelfScope no_scope{};

/// An MPID or a group, without the zeros that fill it.
using ShortName = std::array<char, 4>;

inline std::string_view text_of(const ShortName& name) { return {name.begin(), std::ranges::find(name, '\0')}; }

/// Up to four printable ASCII characters.
inline bool is_short_name(std::string_view text) {
    return text.size() <= ShortName().size() &&
           std::ranges::all_of(text, [](char letter) { return letter >= ' ' && letter <= '~'; });
}

inline ShortName short_name(std::string_view text) {
    ShortName name{};
    text.copy(name.data(), name.size());
    return name;
}

/// An order that names no MPID has the start of its firm's name. No other firm shares that, unless it is the whole
/// name.
inline SelfScope with_own_mpid(SelfScope scope, std::string_view firm) {
    if (scope.mpid != ShortName{}) return scope;
    scope.mpid = short_name(firm);
    scope.private_mpid = scope.private_mpid || firm.size() != scope.mpid.size();
    return scope;
}

inline bool are_one_party(const SelfScope& a, const SelfScope& b, bool are_of_one_firm) {
    constexpr ShortName unnamed{};
    if (a.group != unnamed && b.group != unnamed && a.group != b.group) return false;
    if (a.mpid != b.mpid) return are_of_one_firm && a.whole_firm && b.whole_firm;
    return are_of_one_firm || !(a.private_mpid || b.private_mpid);
}

}  // namespace venuesim

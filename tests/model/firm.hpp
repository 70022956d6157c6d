// A firm: its role, its risk settings, and what they have seen. Each firm has one port, which bears its name.
#pragma once

#include <algorithm>
#include <limits>
#include <map>
#include <optional>
#include <set>

#include "tests/model/order.hpp"

namespace venuesim::model {

/// An order that the check for duplicates remembers.
struct Message {
    Nanos time = 0;
    std::string symbol;
    Terms terms;
};

/// A fill that the risk monitor has counted.
struct Fill {
    Nanos time = 0;
    std::string root;  ///< Empty once the root has been unlocked: it then counts for the firm alone.
    Quantity contracts = 0;
    Money notional = 0;
    Percent of_quote = 0;
};

struct Firm {
    Role role = Role::none;
    std::int64_t declared = std::numeric_limits<std::int64_t>::max();  ///< When it was given its role.
    Settings port_defaults;
    std::map<std::string, std::string, std::less<>> risk;  ///< As written. One that is off is left out.
    bool is_killed = false;
    bool is_in_breach = false;
    Money executed = 0;
    std::vector<Nanos> port_messages;
    std::map<std::string, std::vector<Nanos>> symbol_messages;
    std::vector<Message> accepted;  ///< While it had a window for duplicates.
    std::vector<Fill> fills;
    std::set<std::string> lockouts;  ///< Roots, and "" for the whole firm.

    [[nodiscard]] bool is_monitored() const {
        return std::ranges::any_of(risk, [](const auto& setting) {
            return setting.first.starts_with("root-") || setting.first.starts_with("firm-");
        });
    }

    using Parser = std::int64_t (*)(std::string_view);
    [[nodiscard]] std::optional<std::int64_t> figure(std::string_view name, Parser parse) const {
        const auto found = risk.find(name);
        return found != risk.end() ? std::optional(parse(found->second)) : std::nullopt;
    }
    [[nodiscard]] bool is_over(std::int64_t amount, std::string_view name, Parser parse) const {
        return amount > figure(name, parse).value_or(amount);
    }
};

}  // namespace venuesim::model

// A firm: its role, its risk settings, and what they have seen. Each firm has one port, which bears its name.
#pragma once

#include <map>
#include <optional>

#include "tests/model/order.hpp"

namespace venuesim::model {

/// An order that the check for duplicates remembers.
struct Message {
    Nanos time = 0;
    std::string symbol;
    Terms terms;
};

struct Firm {
    Role role = Role::none;
    Settings port_defaults;
    std::map<std::string, std::string, std::less<>> risk;  ///< As written. One that is off is left out.
    bool is_killed = false;
    bool is_in_breach = false;
    Money executed = 0;
    std::vector<Nanos> port_messages;
    std::map<std::string, std::vector<Nanos>> symbol_messages;
    std::vector<Message> accepted;  ///< While it had a window for duplicates.
};

}  // namespace venuesim::model

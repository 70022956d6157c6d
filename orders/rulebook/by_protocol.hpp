// What a rulebook says for each protocol by which an order can come. The parsers throw InputError.
#pragma once

#include <array>
#include <string>

#include "orders/rulebook/feature_set.hpp"

namespace venuesim {

template <class Value>
struct ByProtocol {
    std::array<Value, 4> values{};

    /// A program can pass a number that is no enumerator. That counts as FIX.
    [[nodiscard]] constexpr Value of(Protocol via) const { return values[index(via) < values.size() ? index(via) : 0]; }
};

/// The protocols for which something holds.
using Protocols = ByProtocol<bool>;

/// "ouch,flite", or "off".
Protocols parse_protocols(std::string_view text);
std::string format_protocols(const Protocols& protocols);

}  // namespace venuesim

// The settings that name features, as text. The parsers throw InputError.
#pragma once

#include <string>

#include "orders/rulebook/by_protocol.hpp"
#include "orders/rulebook/conflicts.hpp"
#include "orders/rulebook/rulebook.hpp"

namespace venuesim {

/// "pegging:routing+routable-ioc,primary-peg:offset", or "off". Throws InputError.
Conflicts parse_conflicts(std::string_view text);
std::string format_conflicts(const Conflicts& conflicts);

/// "flite:reserve+routing,ouch:discretion", or "off".
ByProtocol<Features> parse_protocol_features(std::string_view text);
std::string format_protocol_features(const ByProtocol<Features>& table);

/// "dmm:market-order+iso,none:primary-peg", or "off".
ByRole parse_role_features(std::string_view text);
std::string format_role_features(const ByRole& table);

}  // namespace venuesim

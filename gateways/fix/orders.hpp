// The tags of an order: which are kept with it, which a replace can change, and which the venue cannot carry out.
#pragma once

#include "gateways/fix/dialects/dialect.hpp"

namespace venuesim::fix {

/// The symbol, with any suffix in tag 65.
std::string symbol_of(const Message& message);

/// The MPID that the message names; empty if it names none.
std::string_view named_mpid(const Message& message, const DialectTable& dialect);

bool is_attributed(const Message& message);

/// The tags that describe a new order, and say where its reports go.
std::string order_tags(const Message& message);

/// Those of an order once `message` has replaced it. A tag that is left out stays as it was, and so, with a warning,
/// does one that the dialect lets no replace change.
std::string replaced_tags(const Message& message, const Message& earlier, const DialectTable& dialect,
                          std::string& warning);

/// Throws RequestRefusal for an instruction that would not be carried out. Returns any warning.
std::string check_instructions(const Message& message, const DialectTable& dialect);

}  // namespace venuesim::fix

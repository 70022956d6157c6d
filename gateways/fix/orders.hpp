// What a FIX order message asks for, in each dialect. docs/fix.md lists the tags.
#pragma once

#include "gateways/fix/message.hpp"
#include "gateways/session/account_spec.hpp"
#include "orders/rulebook/rulebook.hpp"

namespace venuesim::fix {

/// A fault that the session layer answers with a Reject (35=3).
struct FormatFault {
    int tag = 0;
    int reason = 0;  ///< Tag 373.
    std::string_view text;
};

/// Checks that an application message has its required tags, and that its numbers are numbers.
std::optional<FormatFault> check_format(const Message& message, Dialect dialect);

/// The symbol, with any suffix in tag 65.
std::string symbol_of(const Message& message);

/// Fills in an order's terms; its symbol, firm, port and default attributes are set already. Throws
/// InputError for what the venue cannot do. With `rules`, a tag means the order type that the venue has for it.
void read_order(const Message& message, Dialect dialect, Nanos now, NewOrder& order, const Rulebook* rules = nullptr);

bool is_attributed(const Message& message);

/// The tags that describe the order: those of `message`, and those of `earlier` that it leaves out.
std::string order_tags(const Message& message, const Message& earlier = {});

/// A price too fine for the venue reads as one that it will reject.
Price read_price(std::string_view text);

}  // namespace venuesim::fix

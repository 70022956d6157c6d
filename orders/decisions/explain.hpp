// Turns an event's cause and numbers into a sentence, when someone asks.
//
// A sentence may hold:
//   [a|b]                               `a` for a buy and `b` for a sell
//   {price} {shown} {qty} {time}        the event's own fields
//   {symbol} {market}                   names
//   {N:form}                            fact N as `$` a price, `#` a count, `%`, `t` a time, `d` a duration,
//                                       `margin`, `offset`, `feature`, `role`, `term`, `cross`, `tie`, `measure`,
//                                       `monitor` or `blocked`
#pragma once

#include "orders/rulebook/rulebook.hpp"
#include "orders/rulebook/sentences.hpp"

namespace venuesim {

/// The citation and the standing are those of the event's own sentence.
Explanation explain(const Event& event, const Rulebook& rules, std::string_view symbol, std::string_view market);

/// The sentence for a buy, with a blank for each number and name.
std::string outline(const Sentence& sentence);

}  // namespace venuesim

// Why a firm traded with itself although one of its two orders asked for prevention.
#pragma once

#include "orders/rulebook/sentences.hpp"

namespace venuesim {

inline constexpr Sentence only_taker_asked =
    sentence("self-trade-taker-only", "self-trade",
             "the firm trades with itself at {price}: only the incoming order asked for self-trade prevention, and the "
             "resting order must ask too");
inline constexpr Sentence only_maker_asked =
    sentence("self-trade-maker-only", "self-trade",
             "the firm trades with itself at {price}: only the resting order asked for self-trade prevention, and the "
             "incoming order must ask too");

}  // namespace venuesim

// What a venue charges for a fill.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace venuesim {

/// In millionths of a dollar for each share. A negative one is a rebate.
struct Fees {
    static constexpr int decimals = 6;

    std::int64_t take = 0;
    std::int64_t add = 0;
    std::int64_t cross = 0;
    std::int64_t route = 0;
};

/// Changes those that the text names, as in "take=0.003,add=-0.002"; "off" is none at all. A new `take` also stands for
/// `cross` and `route`, unless they are named. Throws InputError.
Fees with_fees(Fees fees, std::string_view text);

inline Fees parse_fees(std::string_view text) { return with_fees({}, text); }
/// With colons, so that it can stand as the value of a setting.
std::string format_fees(const Fees& fees);

__extension__ using Millionths = __int128;
/// As dollars, with at least two decimals.
std::string format_millionths(Millionths money);

}  // namespace venuesim

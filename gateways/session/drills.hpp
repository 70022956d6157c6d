// What the operator's drills have left in force. Users are named in lower case.
#pragma once

#include <deque>
#include <map>
#include <string>

#include "orders/base/archive.hpp"
#include "venuesim/venuesim.hpp"

namespace venuesim {

struct Drills {
    /// Of users with a drill, and of the refusals that wait for one user.
    static constexpr std::size_t most = 10'000;

    std::map<std::string, std::deque<Reason>> refusals;
    std::map<std::string, Nanos> delays;
    std::optional<bool> flow;  ///< Until it is set, the command line decides.
    std::map<SymbolId, bool> flow_by_symbol;

    // These are not saved.
    std::uint64_t flow_changes = 0;
    std::optional<std::int64_t> new_speed;  ///< In thousandths, until the clock takes it.

    void archive(Archive& archive);
};

}  // namespace venuesim

// The commands that only a live venue can carry out, because they are about its clients, its feed or its clock.
#pragma once

#include <variant>

#include "scenarios/src/language/statement.hpp"

namespace venuesim {
namespace drill {

/// `bust` and `correct`. What is left out stays, and a size of 0 breaks the trade.
struct ChangeTrade {
    std::uint64_t match = 0;
    std::optional<Quantity> qty{};
    std::optional<Price> price{};
};

struct RejectNext {
    std::string user;
    Reason reason = Reason::not_permitted;
};

struct Delay {
    static constexpr Nanos longest = minute;

    std::string user;
    Nanos length = 0;
};

/// `gap` and `repeat`.
struct SpoilPackets {
    static constexpr std::int64_t most = 1'000'000;

    std::int64_t count = 0;
    bool are_repeated = false;
};

struct Flow {
    bool on = true;
    std::optional<std::string> symbol;
};

struct Speed {
    std::int64_t thousandths = 0;
};

}  // namespace drill

using Drill =
    std::variant<drill::ChangeTrade, drill::RejectNext, drill::Delay, drill::SpoilPackets, drill::Flow, drill::Speed>;

bool is_drill(const Statement& statement);

/// The statement must be one. Throws StatementError.
Drill parse_drill(const Statement& statement);

/// Venue seconds to a thousand real ones.
std::int64_t parse_speed(std::string_view text);

}  // namespace venuesim

// What the engine and the model must agree on.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "venuesim/events.hpp"

namespace venuesim::model {

/// A trade, a rejection, a cancellation, a route or a row of the book. Fields that do not apply keep their defaults.
struct Outcome {
    EventKind kind{};
    std::string id;
    std::string other;  ///< The maker, or the away market.
    Quantity qty = 0;
    Price price = no_price;
    Price shown = no_price;
    Reason reason = Reason::none;

    bool operator==(const Outcome&) const = default;
};

using Outcomes = std::vector<Outcome>;

/// How often each thing happened, to show that the scenarios reach it.
using Tally = std::map<std::string_view, std::int64_t>;

}  // namespace venuesim::model

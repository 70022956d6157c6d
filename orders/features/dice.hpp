#pragma once

#include <string>

#include "orders/base/random.hpp"
#include "orders/rulebook/rulebook.hpp"

namespace venuesim {

/// The random generator's view of the order that it is making, for a feature to draw its attributes from.
class Dice {
public:
    virtual ~Dice() = default;

    virtual Random& random() = 0;
    /// A price that is between `least` and `most` ticks more aggressive than the middle of the market.
    virtual std::string price(std::int64_t least, std::int64_t most) = 0;
    /// Mostly in round lots.
    virtual Quantity size() = 0;

    [[nodiscard]] virtual const Rulebook& rules() const = 0;
    [[nodiscard]] virtual Quantity order_size() const = 0;
};

}  // namespace venuesim

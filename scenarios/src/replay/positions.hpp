// What the user's fills have earned, from day to day.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "orders/base/price.hpp"
#include "orders/rulebook/fees.hpp"

namespace venuesim {

inline constexpr Millionths millionths_a_unit = 100;  ///< For a Price.

/// The holding in one symbol. Shares that are sold or covered are the oldest.
class Holding {
public:
    /// A point of the report's charts.
    struct Sample {
        std::size_t day = 0;
        Nanos time = 0;
        std::optional<Millionths> mark;
        Quantity shares = 0;
        Millionths pnl = 0;
    };

    /// Returns what the fill has realized.
    Millionths add_fill(Side side, Quantity qty, Price price, Millionths fee);
    /// Keeps it if it is the first for a while, or if the holding has changed. There are 2,000 at most.
    void sample(std::size_t day, Nanos time, bool is_last = false);

    [[nodiscard]] Quantity shares() const { return shares_; }
    [[nodiscard]] Millionths realized() const { return realized_; }
    [[nodiscard]] Millionths fees() const { return fees_; }
    [[nodiscard]] Millionths unrealized() const { return shares_ * mark.value_or(0) - cost_; }
    [[nodiscard]] Millionths pnl() const { return realized_ + unrealized() - fees_; }
    [[nodiscard]] const std::vector<Sample>& samples() const { return samples_; }

    std::optional<Millionths> mark;  ///< What a share is worth. It is set by the first fill at the latest.
    bool has_orders = false;

private:
    struct Lot {
        Quantity qty = 0;
        Millionths price = 0;
    };

    std::deque<Lot> lots_;
    Quantity shares_ = 0;
    Millionths cost_ = 0;  ///< Of the lots; negative for a short position.
    Millionths realized_ = 0;
    Millionths fees_ = 0;
    std::vector<Sample> samples_;
    Nanos interval_ = 100 * millisecond;
};

}  // namespace venuesim

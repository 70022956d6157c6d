#pragma once

#include <limits>

#include <boost/container/flat_map.hpp>

#include "orders/rulebook/sentences.hpp"

namespace venuesim {

class Archive;

/// Ids rise, so the highest that has been accepted stands for all before it. A refused order uses up only its own.
class UsedIds {
public:
    /// True for nearly every id that check() would pass.
    [[nodiscard]] bool is_plainly_new(OrderId id) const {
        return likely(id > highest_accepted_) && likely(id < lowest_spent_);
    }
    /// `is_open` says that an open order has the id.
    [[nodiscard]] Refusal check(OrderId id, bool is_open) const;

    void accept_plainly_new(OrderId id) {
        highest_accepted_ = id;
        ++count_;
    }
    /// The id must have passed check(), and may have been spent since.
    void accept(OrderId id);
    /// For an id that has passed check(), but will not or may not name an order.
    void spend(OrderId id);

    /// Of all that have been accepted or spent.
    [[nodiscard]] OrderId highest() const { return spent_.empty() ? highest_accepted_ : spent_.rbegin()->second; }
    [[nodiscard]] OrderId highest_accepted() const { return highest_accepted_; }

    void archive(Archive& archive);

private:
    static constexpr OrderId none = std::numeric_limits<OrderId>::max();
    /// Past this many, the lowest run is forgotten. Its ids name no order, so no harm comes of their being used again.
    static constexpr std::size_t most_runs = 1'024;

    [[nodiscard]] bool is_spent(OrderId id) const;

    OrderId highest_accepted_ = 0;
    OrderId lowest_spent_ = none;
    std::uint64_t count_ = 0;  ///< Of the ids up to the highest accepted that have been used.
    boost::container::flat_map<OrderId, OrderId>
        spent_;  ///< Above the highest accepted: the first and last of each run.
};

}  // namespace venuesim

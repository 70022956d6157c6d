// A fill that is being shared out. Each step of an allocation grants some of it, and leaves the rest to the next.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "book/allocation/allocate.hpp"

namespace venuesim {

struct Fill {
    std::span<const Claim> claims;
    Quantity left = 0;                 ///< Not yet granted.
    std::vector<std::size_t> waiting;  ///< The claims that no step has dealt with, in time order.
    std::vector<Grant> grants;

    /// Gives no more than is claimed, and no more than is left.
    void grant(std::size_t claim, Quantity qty, const Why& why) {
        qty = std::min({qty, claims[claim].qty, left});
        left -= qty;
        if (qty > 0) grants.push_back({claim, qty, why});
    }

    /// Fills each of these in turn, for as long as anything is left.
    void grant_in_turn(std::span<const std::size_t> queue, const Why& why) {
        for (const std::size_t claim : queue) {
            if (left == 0) return;
            grant(claim, left, why);
        }
    }

    /// Fills the waiting claims that are `chosen`, in time order, and has them wait no longer.
    template <class Chosen>
    void serve_first(Chosen chosen, const Why& why) {
        std::size_t kept = 0;
        for (const std::size_t claim : waiting) {
            if (chosen(claims[claim])) {
                grant(claim, left, why);
            } else {
                waiting[kept++] = claim;
            }
        }
        waiting.resize(kept);
    }

    [[nodiscard]] Quantity total_of(std::span<const std::size_t> queue) const {
        Quantity total = 0;
        for (const std::size_t claim : queue) total += claims[claim].qty;
        return total;
    }
};

}  // namespace venuesim

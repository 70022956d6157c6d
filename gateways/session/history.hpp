// The day's latest events, for the operator to look back on. It is not in a snapshot.
#pragma once

#include <array>
#include <functional>

#include "gateways/session/account_spec.hpp"
#include "gateways/session/ring.hpp"

namespace venuesim {

/// Whose order an event is about.
struct Party {
    std::optional<FirmId> firm;
    AccountId account = 0;  ///< 0 unless a client sent the order.
};

struct PastEvent {
    Event event;
    std::uint64_t match = 0;
    /// Set if this says that the trade was changed: 0 for a break, or else the correction's match number.
    std::optional<std::uint64_t> change{};
    std::array<Party, 2> parties{};  ///< The second is a trade's maker.
    std::uint64_t number = 0;        ///< From 1, in the order in which they happened.

    [[nodiscard]] bool is_about_a_client() const { return parties[0].account != 0 || parties[1].account != 0; }
};

class History {
public:
    /// Of the clients' events, and again of all others, so that the background flow cannot push a client's out.
    static constexpr std::size_t most_kept = 50'000;

    void add(const PastEvent& past) {
        PastEvent& kept = (past.is_about_a_client() ? of_clients_ : of_others_).next();
        kept = past;
        kept.number = ++count_;
    }

    /// How many there have ever been.
    [[nodiscard]] std::uint64_t count() const { return count_; }
    /// The last `limit` that are wanted, oldest first.
    [[nodiscard]] std::vector<PastEvent> latest(std::size_t limit,
                                                const std::function<bool(const PastEvent&)>& wanted) const;
    void clear();

private:
    Ring<PastEvent, most_kept> of_clients_;
    Ring<PastEvent, most_kept> of_others_;
    std::uint64_t count_ = 0;
};

}  // namespace venuesim

#include "book/allocation/parity.hpp"

#include <limits>
#include <utility>

namespace venuesim {
namespace {

constexpr std::size_t nobody = std::numeric_limits<std::size_t>::max();

/// One seat at the wheel, with its claims in time order.
struct Participant {
    Wheel name;
    std::size_t first;  ///< The claim that is being filled, or `nobody` once all are.
    std::size_t last;
    Quantity given = 0;     ///< To the first claim, so far.
    std::size_t grant = 0;  ///< Where that is recorded, once it is anything.
};

Wheel seat_of(const Claim& claim) {
    const bool has_own = claim.role == Role::dmm || claim.role == Role::floor_broker;
    return has_own ? index(claim.firm) + 1 : 0;
}

/// The participants in a fill, and the claims that each has waiting.
class Seats {
public:
    void share(Fill& fill, Quantity lot, Wheel& wheel) {
        seat(fill);
        auto turn = static_cast<std::size_t>(std::ranges::find(seats_, wheel, &Participant::name) - seats_.begin());
        if (turn == seats_.size()) turn = 0;
        while (fill.left > 0 && !seats_.empty()) {
            if (turn == 0) give_whole_rounds(fill, lot, wheel);
            // NYSE 7.37: the wheel moves on after a full lot, and stays after an odd one.
            const Quantity taken = take_turn(fill, seats_[turn], lot);
            if (seats_[turn].first == nobody) {
                seats_.erase(seats_.begin() + static_cast<std::ptrdiff_t>(turn));
            } else if (taken == lot) {
                ++turn;
            }
            if (turn == seats_.size()) turn = 0;
            if (!seats_.empty()) wheel = seats_[turn].name;
        }
    }

private:
    void seat(const Fill& fill) {
        seats_.clear();
        next_claim_.assign(fill.claims.size(), nobody);
        for (const std::size_t claim : fill.waiting) {
            const Wheel name = seat_of(fill.claims[claim]);
            const auto found = std::ranges::find(seats_, name, &Participant::name);
            if (found == seats_.end()) {
                seats_.push_back({name, claim, claim});
            } else {
                next_claim_[std::exchange(found->last, claim)] = claim;
            }
        }
    }

    static Quantity room_of(const Fill& fill, const Participant& seat) {
        return fill.claims[seat.first].qty - seat.given;
    }

    /// A claim has one grant for all of its turns, which trades in the order of its first.
    void give(Fill& fill, Participant& seat, Quantity qty) const {
        if (seat.given == 0) {
            seat.grant = fill.grants.size();
            fill.grants.push_back({seat.first, 0, {Cause::parity_turn}});
        }
        fill.grants[seat.grant].qty += qty;
        fill.left -= qty;
        seat.given += qty;
        if (room_of(fill, seat) > 0) return;
        seat.first = next_claim_[seat.first];
        seat.given = 0;
    }

    Quantity take_turn(Fill& fill, Participant& seat, Quantity lot) const {
        Quantity taken = 0;
        while (taken < lot && fill.left > 0 && seat.first != nobody) {
            const Quantity qty = std::min({lot - taken, fill.left, room_of(fill, seat)});
            give(fill, seat, qty);
            taken += qty;
        }
        return taken;
    }

    /// Turns the wheel at once through the rounds that finish neither a claim nor the fill.
    void give_whole_rounds(Fill& fill, Quantity lot, Wheel& wheel) {
        const Quantity round = lot * std::ssize(seats_);
        if (fill.left <= round) return;
        Quantity least_room = fill.left;
        for (const Participant& seat : seats_) least_room = std::min(least_room, room_of(fill, seat));
        if (least_room <= lot) return;
        const Quantity rounds = std::min((fill.left - 1) / round, (least_room - 1) / lot);
        for (Participant& seat : seats_) give(fill, seat, rounds * lot);
        wheel = seats_.front().name;
    }

    std::vector<Participant> seats_;
    std::vector<std::size_t> next_claim_;  ///< For each claim, the next of the same participant.
};

}  // namespace

void share_on_parity(Fill& fill, Quantity lot, Wheel& wheel) {
    fill.serve_first([](const Claim& claim) { return claim.set_price; }, {Cause::setter_first});
    thread_local Seats seats;  // Only its memory carries over from one call to the next.
    seats.share(fill, lot, wheel);
}

}  // namespace venuesim

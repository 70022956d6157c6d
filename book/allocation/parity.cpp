#include "book/allocation/parity.hpp"

#include <limits>
#include <utility>

namespace venuesim {
namespace {

constexpr std::size_t nobody = std::numeric_limits<std::size_t>::max();

/// One seat's claims, in time order.
struct Participant {
    std::size_t first = nobody;  ///< The claim that is being filled, or `nobody` once all are.
    std::size_t last = nobody;
    Quantity given = 0;     ///< To the first claim, so far.
    std::size_t grant = 0;  ///< Where that is recorded, once it is anything.
};

/// The participants in a fill, in the order of the wheel, and the claims that each has waiting.
class Seats {
public:
    void share(Fill& fill, Quantity lot, Wheel& wheel) {
        seat(fill, wheel);
        // With one participant there are no turns to explain.
        why_ = {claiming_ > 1 ? Cause::parity_turn : Cause::none};
        for (std::size_t step = 0; fill.left > 0 && claiming_ > 0; ++step) {
            if (step % seats_.size() == 0) give_whole_rounds(fill, lot, wheel.turn);
            // NYSE 7.37: the wheel moves on after a full lot, and stays after an odd one.
            Participant& next = seats_[wheel.turn];
            if (next.first == nobody || take_turn(fill, next, lot) == lot)
                wheel.turn = (wheel.turn + 1) % seats_.size();
        }
    }

private:
    void seat(const Fill& fill, Wheel& wheel) {
        seats_.assign(wheel.seats.size(), {});
        next_claim_.assign(fill.claims.size(), nobody);
        claiming_ = 0;
        for (const std::size_t claim : fill.waiting) {
            const Seat name = seat_of(fill.claims[claim].role, fill.claims[claim].firm);
            const auto place = static_cast<std::size_t>(std::ranges::find(wheel.seats, name) - wheel.seats.begin());
            if (place == seats_.size()) {
                wheel.seats.push_back(name);
                seats_.emplace_back();
            }
            Participant& participant = seats_[place];
            if (participant.first == nobody) ++claiming_;
            (participant.first == nobody ? participant.first : next_claim_[participant.last]) = claim;
            participant.last = claim;
        }
    }

    static Quantity room_of(const Fill& fill, const Participant& seat) {
        return fill.claims[seat.first].qty - seat.given;
    }

    /// A claim has one grant for all of its turns, which trades in the order of its first.
    void give(Fill& fill, Participant& seat, Quantity qty) {
        if (seat.given == 0) {
            seat.grant = fill.grants.size();
            fill.grants.push_back({seat.first, 0, why_, true});
        }
        fill.grants[seat.grant].qty += qty;
        fill.left -= qty;
        seat.given += qty;
        if (room_of(fill, seat) > 0) return;
        seat.first = next_claim_[seat.first];
        seat.given = 0;
        if (seat.first == nobody) --claiming_;
    }

    Quantity take_turn(Fill& fill, Participant& seat, Quantity lot) {
        Quantity taken = 0;
        while (taken < lot && fill.left > 0 && seat.first != nobody) {
            const Quantity qty = std::min({lot - taken, fill.left, room_of(fill, seat)});
            give(fill, seat, qty);
            taken += qty;
        }
        return taken;
    }

    /// Turns the wheel at once through the rounds that finish neither a claim nor the fill.
    void give_whole_rounds(Fill& fill, Quantity lot, std::size_t turn) {
        Quantity rounds = (fill.left - 1) / (lot * claiming_);
        for (const Participant& seat : seats_) {
            if (seat.first != nobody) rounds = std::min(rounds, (room_of(fill, seat) - 1) / lot);
        }
        for (std::size_t step = 0; rounds > 0 && step < seats_.size(); ++step) {
            Participant& seat = seats_[(turn + step) % seats_.size()];
            if (seat.first != nobody) give(fill, seat, rounds * lot);
        }
    }

    std::int64_t claiming_ = 0;  ///< How many of them still have a claim.
    Why why_;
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

// Sharing a fill among the orders of one tier at one price, where that is not simply by time.
#pragma once

#include <span>
#include <vector>

#include "orders/rulebook/rulebook.hpp"
#include "orders/rulebook/sentences.hpp"

namespace venuesim {

/// One resting slice, which is never empty. Claims come in time order.
struct Claim {
    Quantity qty = 0;
    Role role = Role::none;
    FirmId firm{};
    bool set_price = false;
};

struct Grant {
    std::size_t claim = 0;
    Quantity qty = 0;
    Why why{};
    bool is_turn = false;  ///< The parity wheel gave it.
};

/// A participant under parity: 0 for the book, or one more than the firm of a DMM or floor broker.
using Seat = std::size_t;
inline constexpr Seat book_seat = 0;

constexpr Seat seat_of(Role role, FirmId firm) {
    return role == Role::dmm || role == Role::floor_broker ? index(firm) + 1 : book_seat;
}

/// The participants at one price. One that has claims and no seat is seated last.
struct Wheel {
    std::vector<Seat> seats;  ///< In the order in which they came.
    std::size_t turn = 0;     ///< The place of the one that is next.
};

struct AllocationRules {
    Allocation allocation;
    ProRataRounding rounding = ProRataRounding::down;
    Quantity lot = 1;
    Quantity order_size = 0;  ///< Of the incoming order as it came; 0 if there is none, as in an auction.
};

/// Shares out `wanted`, or all that is claimed if that is less. Grants come in the order that they trade.
/// They last until this thread next calls it, and once it has seen as many claims it allocates no memory.
std::span<const Grant> allocate(std::span<const Claim> claims, Quantity wanted, const AllocationRules& rules,
                                Wheel& wheel);

}  // namespace venuesim

#include "tests/model/allocation.hpp"

#include <algorithm>
#include <set>

namespace venuesim::model {
namespace {

using Base = Allocation::Base;
using Rows = std::vector<Row>;

/// Each floor broker and DMM is a participant by name. Everyone else is the one with none.
std::string participant_of(const Book& book, const Order& order) {
    if (order.capacity == Capacity::customer) return "";
    const Role role = book.world.role_of(order);
    return role == Role::dmm || role == Role::floor_broker ? order.firm : "";
}

Quantity size_of(const Rows& rows) {
    Quantity size = 0;
    for (const Row& row : rows) size += row.piece.qty;
    return size;
}

/// Moves the rows that pass `test` out of `rows`.
template <class Test>
Rows split_off(Rows& rows, Test test) {
    Rows chosen;
    std::ranges::copy_if(rows, std::back_inserter(chosen), test);
    std::erase_if(rows, test);
    return chosen;
}

/// A fill that is being shared out. A row has one share, however many helpings it gets.
struct Pot {
    Quantity left = 0;
    bool is_for_auction = false;  ///< There is no setter then, and the wheel is a new one.
    Shares shares;

    [[nodiscard]] Quantity given_to(const Row& row) const {
        for (const Share& share : shares) {
            if (share.row.piece.time == row.piece.time) return share.qty;
        }
        return 0;
    }
    /// Returns how much of `most` the row took.
    Quantity give(const Row& row, Quantity most) {
        const Quantity qty = std::min({most, left, row.piece.qty - given_to(row)});
        if (qty == 0) return 0;
        if (given_to(row) == 0) shares.push_back({row});
        for (Share& share : shares) {
            if (share.row.piece.time == row.piece.time) share.qty += qty;
        }
        left -= qty;
        return qty;
    }
    Quantity give_in_order(const Rows& rows, Quantity most) {
        Quantity given = 0;
        for (const Row& row : rows) given += give(row, most - given);
        return given;
    }
};

void share_pro_rata(const Book& book, Rows rows, Pot& pot) {
    const Quantity lot = book.rules.round_lot;
    std::ranges::stable_sort(rows, std::greater{}, [](const Row& row) { return row.piece.qty; });
    const Rows odd_lots = split_off(rows, [&](const Row& row) { return row.piece.qty < lot; });
    const Quantity size = size_of(rows);
    const Quantity qty = std::min(pot.left, size);
    const Quantity half = book.rules.pro_rata_rounding == ProRataRounding::nearest ? size * lot / 2 : 0;

    const auto first_share = std::ssize(pot.shares);
    Rows rounded_down;
    for (const Row& row : rows) {
        const Quantity share = (row.piece.qty * qty + half) / (size * lot) * lot;
        if (half == 0 || share * size < row.piece.qty * qty) rounded_down.push_back(row);
        pot.give(row, share);
    }
    for (const Row& row : rounded_down) pot.give(row, lot);
    for (Quantity before = 0; before != pot.left;) {
        before = pot.left;
        for (const Row& row : rows) pot.give(row, lot);
    }
    std::ranges::sort(pot.shares.begin() + first_share, pot.shares.end(), {},
                      [](const Share& share) { return share.row.piece.time; });
    pot.give_in_order(odd_lots, pot.left);
}

/// The setter takes its 40% only where pro rata would give it no more.
void share_with_setter(const Book& book, Rows rows, Pot& pot) {
    const Quantity lot = book.rules.round_lot;
    Rows round_lots = rows;
    std::erase_if(round_lots, [&](const Row& row) { return row.piece.qty < lot; });
    const auto setter = std::ranges::find_if(round_lots, [](const Row& row) { return row.piece.is_setter; });
    const Quantity guaranteed = pot.left * 40 / 100 / lot * lot;
    if (pot.is_for_auction || guaranteed == 0 || setter == round_lots.end() ||
        setter->piece.qty * 100 > size_of(round_lots) * 40) {
        return share_pro_rata(book, rows, pot);
    }
    pot.give(*setter, guaranteed);
    std::erase_if(rows, [&](const Row& row) { return row.piece.time == setter->piece.time; });
    share_pro_rata(book, rows, pot);
    pot.give(*setter, pot.left);
}

/// The rows of each seat. A seat has none if its interest at the price is all in another tier.
using Wheel = std::map<std::int64_t, Rows>;

void turn_the_wheel(const Book& book, const Wheel& wheel, Pot& pot, std::int64_t pointer) {
    auto seat = wheel.lower_bound(pointer);
    for (std::size_t empty_turns = 0; pot.left > 0 && empty_turns < wheel.size(); ++seat) {
        if (seat == wheel.end()) seat = wheel.begin();
        const Quantity given = pot.give_in_order(seat->second, book.rules.round_lot);
        empty_turns = given == 0 ? empty_turns + 1 : 0;
        if (given == 0) continue;
        const auto next = std::next(seat) != wheel.end() ? std::next(seat) : wheel.begin();
        pot.shares.back().pointer = (given == book.rules.round_lot ? next : seat)->first;
    }
}

Wheel new_wheel(const Book& book, const Rows& rows) {
    std::map<std::string, std::int64_t> seats;
    Wheel wheel;
    for (const Row& row : rows) {
        wheel[seats.try_emplace(participant_of(book, *row.order), std::ssize(seats)).first->second].push_back(row);
    }
    return wheel;
}

void share_on_parity(const Book& book, const Rows& rows, Pot& pot) {
    if (pot.is_for_auction) return turn_the_wheel(book, new_wheel(book, rows), pot, 0);
    const Side side = rows.front().order->side;
    const Price price = rows.front().price();
    Wheel wheel;
    for (const Order& order : book.orders) {
        if (order.rests() && order.side == side && order.place.rank == price) wheel[order.seat];
    }
    for (const Row& row : rows) {
        if (row.piece.is_setter) pot.give(row, pot.left);
        wheel[row.order->seat].push_back(row);
    }
    const auto pointer = book.wheel_pointers.find({side, price});
    const std::size_t first_from_wheel = pot.shares.size();
    turn_the_wheel(book, wheel, pot, pointer != book.wheel_pointers.end() ? pointer->second : 0);
    for (std::size_t place = first_from_wheel; place < pot.shares.size(); ++place)
        pot.shares[place].is_from_wheel = true;
}

void share_by_base(const Book& book, const Rows& rows, Pot& pot) {
    if (rows.empty()) return;
    switch (book.allocation.base) {
        case Base::time: pot.give_in_order(rows, pot.left); return;
        case Base::pro_rata: return share_pro_rata(book, rows, pot);
        case Base::price_setter: return share_with_setter(book, rows, pot);
        case Base::parity: return share_on_parity(book, rows, pot);
    }
}

/// The DMM gets its entitlement only where the base would give it less.
void share_with_entitlement(const Book& book, const Rows& rows, Pot& pot, bool is_small_order) {
    Rows others = rows;
    const Rows dmm = split_off(others, [&](const Row& row) { return book.world.role_of(*row.order) == Role::dmm; });
    const std::int64_t in_a_hundred = is_small_order ? 100 : others.size() <= 1 ? 50 : others.size() == 2 ? 40 : 30;
    const Quantity entitled = std::min(size_of(dmm), std::max<Quantity>(pot.left * in_a_hundred / 100, 1));

    Pot plain{pot.left};
    plain.give_in_order(rows, plain.left);
    Quantity by_base = 0;
    for (const Row& row : dmm) by_base += plain.given_to(row);
    if (book.allocation.base != Base::time && !rows.empty())
        by_base = pot.left * size_of(dmm) / size_of(rows) / book.rules.round_lot * book.rules.round_lot;
    pot.give_in_order(dmm, std::max(entitled, by_base));
    share_by_base(book, others, pot);
    pot.give_in_order(dmm, pot.left);
}

}  // namespace

Shares allocate(const Book& book, const Rows& rows, Quantity qty, const Order* taker) {
    const Allocation& allocation = book.allocation;
    Pot pot{qty, taker == nullptr};
    Rows rest = rows;
    if (allocation.customers_first || allocation.entitlement) {
        const auto is_customers = [&](const Row& row) {
            return book.world.capacity_of(*row.order) == Capacity::customer;
        };
        pot.give_in_order(split_off(rest, is_customers), qty);
    }
    if (allocation.entitlement && rows.front().piece.displayed) {
        share_with_entitlement(book, rest, pot,
                               taker != nullptr && taker->open + taker->filled + taker->in_flight() <= 5);
    } else {
        share_by_base(book, rest, pot);
    }
    return pot.shares;
}

void move_pointer(Book& book, const Share& share) {
    if (share.pointer) book.wheel_pointers[{share.row.order->side, share.row.price()}] = *share.pointer;
}

void end_older_claims(Book& book, const Row& row) {
    if (book.allocation.base != Base::price_setter || !row.piece.is_setter) return;
    for (Order& order : book.orders) {
        if (order.side != row.order->side || order.time >= row.order->time) continue;
        order.is_setter = false;
        for (Piece& piece : order.pieces) piece.is_setter = false;
    }
}

void take_seat(Book& book, Order& order) {
    std::set<std::int64_t> seats;
    for (const Order& seated : book.orders) {
        if (!seated.rests() || seated.side != order.side || seated.place.rank != order.place.rank) continue;
        seats.insert(seated.seat);
        if (participant_of(book, seated) != participant_of(book, order)) continue;
        order.seat = seated.seat;
        return;
    }
    // If the pointer has run off the end of the wheel, it has gone round to the first seat, and not on to this one.
    std::int64_t& pointer = book.wheel_pointers[{order.side, order.place.rank}];
    if (seats.lower_bound(pointer) == seats.end()) pointer = 0;
    order.seat = book.world.stamp();
}

bool would_set_price(const Book& book, const Order& order, Quantity qty) {
    const Base base = book.allocation.base;
    if (base != Base::parity && base != Base::price_setter) return false;
    if (qty < book.rules.round_lot || order.place.shown != order.place.rank || book.stoppage) return false;
    const Price best = book.best_quote(order.side, base == Base::parity ? book.best_away(order.side) : no_price);
    return !at_or_beyond(order.side, best, order.place.shown);
}

}  // namespace venuesim::model

#include "engine/state/wheels.hpp"

#include <algorithm>

namespace venuesim {
namespace {

bool is_among(const std::vector<Seat>& seats, Seat seat) { return std::ranges::find(seats, seat) != seats.end(); }

/// Those that have left lose their seats, and a turn that was theirs passes on.
void keep_only(Wheel& wheel, const std::vector<Seat>& present) {
    Wheel kept;
    for (std::size_t place = 0; place < wheel.seats.size(); ++place) {
        if (!is_among(present, wheel.seats[place])) continue;
        kept.seats.push_back(wheel.seats[place]);
        if (place < wheel.turn) ++kept.turn;
    }
    if (kept.turn == kept.seats.size()) kept.turn = 0;
    for (const Seat seat : present) {
        if (!is_among(kept.seats, seat)) kept.seats.push_back(seat);
    }
    wheel = std::move(kept);
}

}  // namespace

// Nothing is done as orders leave. Who is still there is found out when somebody comes.
void seat_participant(Core& core, Instrument& instrument, const Order& order, Price price) {
    const auto seat_for = [&](const Order& each) { return seat_of(core.firm(each.firm).role, each.firm); };
    std::map<Price, Wheel>& wheels = instrument.allocation[order.side].wheels;
    const Seat seat = seat_for(order);
    if (seat == book_seat && !wheels.contains(price)) return;

    BookSide& book = instrument.book[order.side];
    std::vector<Seat> present;
    for (Slice* slice = book.first_at(price); slice != nullptr && slice->level->price == price;
         slice = book.after(*slice)) {
        const Seat other = seat_for(owner_of(*slice));
        if (other == seat) return;
        if (!is_among(present, other)) present.push_back(other);
    }
    Wheel& wheel = wheels[price];
    keep_only(wheel, present);
    wheel.seats.push_back(seat);
    if (seat == book_seat && present.empty()) wheels.erase(price);
}

}  // namespace venuesim

#include "engine/matching/maker_quotes.hpp"

namespace venuesim {
namespace {

/// The best rank within `limit` of a slice that passes `test`, on the far side from `side`.
Price first_far_price(const Instrument& instrument, Side side, Price limit, auto test) {
    const BookSide& book = instrument.book[opposite(side)];
    for (Slice* slice = book.first(); slice != nullptr && reaches(side, limit, slice->level->price);
         slice = book.after(*slice)) {
        if (test(*slice)) return slice->level->price;
    }
    return no_price;
}

}  // namespace

Price other_makers_price(const Core& core, const Instrument& instrument, FirmId firm, Side side, Price limit) {
    return first_far_price(instrument, side, limit, [&](Slice& slice) {
        return exists(shown_price(slice)) && is_other_maker(core, owner_of(slice), firm);
    });
}

bool reaches_others(const Core& core, const Instrument& instrument, FirmId firm, Side side, Price limit) {
    const Price reach = capped(side, limit, other_makers_price(core, instrument, firm, side, limit));
    return exists(first_far_price(instrument, side, reach,
                                  [&](Slice& slice) { return !is_other_maker(core, owner_of(slice), firm); }));
}

}  // namespace venuesim

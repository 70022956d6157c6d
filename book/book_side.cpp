#include "book/book_side.hpp"

namespace venuesim {

Price BookSide::best_shown(Quantity least, Price rival) const {
    Price best = rival;
    for (const auto& [price, qty] : slid_) {
        if (qty >= least) best = best_of(side_, best, price);
    }
    for (const Level* level = ladder_.best(); level != nullptr; level = ladder_.after(*level)) {
        if (exists(best) && !through(side_, level->price, best)) break;
        const auto slid = slid_.find(level->price);
        if (level->displayed + (slid != slid_.end() ? slid->second : 0) >= least) return level->price;
    }
    return best;
}

void BookSide::count_slid(Price shown, Quantity change) {
    slid_[shown] += change;
    if (slid_[shown] == 0) slid_.erase(shown);
}

}  // namespace venuesim

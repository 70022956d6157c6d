#include "book/book_side.hpp"

namespace venuesim {

Price BookSide::best_shown(Quantity least, Price rival) const {
    const Side side = levels_.side();
    const bool has_slid = slid_ != nullptr && !slid_->empty();
    Price best = rival;
    if (has_slid) {
        for (const auto& [price, qty] : *slid_) {
            if (qty >= least) best = best_of(side, best, price);
        }
    }
    for (const Level* level = levels_.best(); level != nullptr; level = levels_.after(*level)) {
        if (exists(best) && !through(side, level->price, best)) break;
        const Quantity slid = has_slid && slid_->contains(level->price) ? slid_->at(level->price) : 0;
        if (level->displayed + slid >= least) return level->price;
    }
    return best;
}

void BookSide::count_slid(Price shown, Quantity change) {
    if (slid_ == nullptr) slid_ = std::make_unique<boost::container::flat_map<Price, Quantity>>();
    const Quantity total = (*slid_)[shown] += change;
    if (total == 0) slid_->erase(shown);
}

}  // namespace venuesim

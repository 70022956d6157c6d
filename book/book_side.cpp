#include "book/book_side.hpp"

namespace venuesim {
namespace {

Quantity shares_at(const auto& shares_by_price, Price price) {
    const auto found = shares_by_price.find(price);
    return found != shares_by_price.end() ? found->second : 0;
}

void add_shares(auto& shares_by_price, Price price, Quantity shares) {
    const Quantity total = shares_by_price[price] += shares;
    if (total == 0) shares_by_price.erase(price);
}

}  // namespace

Price BookSide::best_underived(Quantity least, Price rival) const {
    return unusual_ != nullptr ? best_shown(least, rival, unusual_->derived) : best_shown(least, rival);
}

Price BookSide::best_shown(Quantity least, Price rival, const SharesByPrice& left_out) const {
    const Side side = levels_.side();
    const SharesByPrice none;
    const SharesByPrice& slid = unusual_ != nullptr ? unusual_->slid : none;
    Price best = rival;
    for (const auto& [price, qty] : slid) {
        if (qty >= least) best = best_of(side, best, price);
    }
    for (const Level* level = levels_.best(); level != nullptr; level = levels_.after(*level)) {
        const Price price = level->price;
        if (exists(best) && !through(side, price, best)) break;
        if (level->displayed + shares_at(slid, price) - shares_at(left_out, price) >= least) return price;
    }
    return best;
}

void BookSide::count_unusual(const Slice& slice, Quantity shares, std::int32_t slices) {
    if (slice.shown_gap != 0 || slice.marks.is_derived_quote) {
        if (unusual_ == nullptr) unusual_ = std::make_unique<UnusualShares>();
        if (slice.shown_gap != 0) add_shares(unusual_->slid, shown_price(slice), shares);
        if (slice.marks.is_derived_quote) add_shares(unusual_->derived, shown_price(slice), shares);
    }
    if (slice.marks.is_conditional) levels_.rare_interest_of(*slice.level).conditional[index(slice.tier)] += slices;
    if (slice.marks.takes_when_locked) levels_.rare_interest_of(*slice.level).lock_takers += slices;
}

}  // namespace venuesim

#include "marketdata/sip/luld_bands.hpp"

#include <algorithm>

#include "orders/base/archive.hpp"

namespace venuesim {
namespace {

constexpr Nanos window = 5 * minute;
constexpr Nanos least_standing = 30 * second;

/// To the nearest cent; finer under a dollar, where prices are.
Price rounded(Price price) { return price < dollar ? price : (price + cent / 2) / cent * cent; }

}  // namespace

void ReferencePrice::add_trade(Nanos time, Price price) {
    trades_.emplace_back(time, price);
    sum_ += price;
}

void ReferencePrice::restart(Nanos time, Price price) {
    trades_.clear();
    sum_ = 0;
    price_ = price;
    since_ = time;
}

void ReferencePrice::update(Nanos now, bool at_once) {
    for (; !trades_.empty() && now - trades_.front().first >= window; trades_.pop_front()) {
        sum_ -= trades_.front().second;
    }
    if (trades_.empty()) return;
    const std::int64_t count = std::ssize(trades_);
    const bool has_moved =
        exists(price_) && now - since_ >= least_standing && std::abs(sum_ - price_ * count) * 100 >= price_ * count;
    if (exists(price_) && !at_once && !has_moved) return;
    price_ = (sum_ + count / 2) / count;
    since_ = now;
}

Nanos ReferencePrice::next_review(Nanos now) const {
    if (trades_.empty()) return 0;
    return now < since_ + least_standing ? since_ + least_standing : trades_.front().first + window;
}

void ReferencePrice::archive(Archive& archive) {
    archive.record(price_, since_, trades_);
    Archive::require_price_if_any(price_);
    Archive::require_time(since_);
    sum_ = 0;
    for (const auto& [time, price] : trades_) {
        Archive::require_time(time);
        Archive::require_price(price);
        sum_ += price;
    }
}

PriceBands bands_around(Price reference, const Listing& listing, bool near_close) {
    const Price close = exists(listing.close) ? listing.close : reference;
    Margin width{(close <= 3 * dollar ? 20 : listing.tier == 1 ? 5 : 10) * percent, 0};
    if (close < 75 * cent) {
        width = percent_of(reference, 75 * percent) < 15 * cent ? Margin{75 * percent, 0} : Margin{0, 15 * cent};
    }
    const std::int64_t times =
        (listing.tier == 2 ? listing.leverage : 1) * (near_close && (listing.tier == 1 || close <= 3 * dollar) ? 2 : 1);
    width = {width.rate * times, width.floor * times};

    const Price lower = rounded(reference - width.of(reference));
    const Price upper = std::clamp(rounded(reference + width.of(reference)),
                                   listing.ticks.round_passive(Side::sell, reference), highest_price);
    return {{{upper, lower > 0 ? lower : no_price}}, width};
}

Price pause_collar_step(Price band) { return band <= 3 * dollar ? 15 * cent : percent_of(band, 5 * percent); }

Price moved_collar(Side side, Price collar, Price step) {
    return std::clamp<Price>(rounded(improved(side, collar, step)), 1, highest_price);
}

}  // namespace venuesim

#include "scenarios/src/replay/positions.hpp"

#include <algorithm>

namespace venuesim {

Millionths Holding::add_fill(Side side, Quantity qty, Price price, Millionths fee) {
    const Quantity sign = side == Side::buy ? 1 : -1;
    const Millionths each = price * millionths_a_unit;
    Millionths gain = 0;
    while (qty > 0 && shares_ * sign < 0) {
        Lot& oldest = lots_.front();
        const Quantity closed = std::min(qty, oldest.qty);
        gain += (oldest.price - each) * closed * sign;
        cost_ += oldest.price * closed * sign;
        shares_ += closed * sign;
        qty -= closed;
        oldest.qty -= closed;
        if (oldest.qty == 0) lots_.pop_front();
    }
    if (qty > 0) lots_.push_back({qty, each});
    cost_ += each * qty * sign;
    shares_ += qty * sign;
    realized_ += gain;
    fees_ += fee;
    if (!mark) mark = each;
    return gain;
}

void Holding::sample(std::size_t day, Nanos time, bool is_last) {
    constexpr std::size_t most_samples = 2'000;
    const Sample* last = samples_.empty() ? nullptr : &samples_.back();
    if (!is_last && last != nullptr && last->day == day && time < last->time + interval_ && last->shares == shares_)
        return;
    if (samples_.size() == most_samples) {
        for (std::size_t place = 1; place < most_samples / 2; ++place) samples_[place] = samples_[2 * place];
        samples_.resize(most_samples / 2);
        interval_ = std::min(2 * interval_, hour);
    }
    samples_.push_back({day, time, mark, shares_, pnl()});
}

}  // namespace venuesim

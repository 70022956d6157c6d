#include "risk/checks/duplicate.hpp"

#include <bit>

namespace venuesim {

void DuplicateCheck::move_window(Nanos now, Nanos window) {
    now_ = now;
    if (std::exchange(window_start_, now - window) > now - window) first_in_window_ = first_kept_;  // It is wider.
    while (first_in_window_ != next_ && at(first_in_window_).time <= window_start_) ++first_in_window_;
}

void DuplicateCheck::make_room() {
    if (first_kept_ != next_ && now_ - chunk_of(first_kept_)->back().time >= longest_duplicate_window) {
        chunk_of(next_).swap(chunk_of(first_kept_));
        first_kept_ += chunk_size;
    } else {
        if (chunk_of(next_) != nullptr) grow_ring();
        chunk_of(next_) = std::make_unique<Chunk>();
    }
    make_room_at_ += chunk_size;

    // In a sparse table most orders find an empty chain, and read nothing else.
    const std::size_t wanted = 8 * std::size_t{make_room_at_ - first_in_window_};
    if (table_.size() < wanted) grow_table(std::bit_ceil(wanted));
}

void DuplicateCheck::grow_ring() {
    auto old = std::exchange(chunks_, decltype(chunks_)(2 * chunks_.size()));
    for (Serial serial = first_kept_; serial != next_; serial += chunk_size) {
        chunk_of(serial) = std::move(old[serial / chunk_size % old.size()]);
    }
}

void DuplicateCheck::grow_table(std::size_t size) {
    table_shift_ = 64U - static_cast<unsigned>(std::countr_zero(size));
    table_.assign(size, first_kept_ - 1);
    for (Serial serial = first_kept_; serial != next_; ++serial) {
        at(serial).previous = std::exchange(newest_like(at(serial).terms), serial);
    }
}

}  // namespace venuesim

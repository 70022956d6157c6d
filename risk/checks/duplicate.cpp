#include "risk/checks/duplicate.hpp"

#include <bit>

#include "orders/base/archive.hpp"

namespace venuesim {

void DuplicateCheck::archive(Archive& archive) {
    archive.section([&] {
        archive(window_);
        Archive::require_within(window_, 0, longest_duplicate_window, "a duplicate window is out of range");
        const std::size_t count = archive.count(next_ - first_kept_);
        for (Serial place = 0; place < count; ++place) {
            Entry entry = archive.is_loading() ? Entry{} : at(first_kept_ + place);
            archive.record(entry.terms.price_and_size, entry.terms.symbol_and_kind, entry.terms.trigger, entry.time);
            if (!archive.is_loading()) continue;
            Archive::require_time(entry.time);
            if (next_ % chunk_size == 0) make_room(entry.time);
            append(entry.terms, entry.time);
        }
    });
}

void DuplicateCheck::set_window(Nanos window) {
    window_ = window;
    first_in_window_ = first_kept_;
    rebuild_table(table_.size());  // The marks of older orders have been dropped.
}

void DuplicateCheck::make_room(Nanos now) {
    const auto has_aged = [&](Serial start, Nanos age) {
        return start != next_ && now - chunk_of(start)->back().time >= age;
    };
    while (has_aged(first_in_window_, window_)) first_in_window_ += chunk_size;
    if (has_aged(first_kept_, longest_duplicate_window)) {
        chunk_of(next_).swap(chunk_of(first_kept_));
        first_kept_ += chunk_size;
    } else {
        if (chunk_of(next_) != nullptr) grow_ring();
        chunk_of(next_) = std::make_unique<Chunk>();
    }
    filling_ = chunk_of(next_).get();

    const std::size_t wanted = next_ - first_in_window_ + chunk_size;
    if (table_.size() < wanted) rebuild_table(std::bit_ceil(wanted));
}

void DuplicateCheck::grow_ring() {
    auto old = std::exchange(chunks_, decltype(chunks_)(2 * chunks_.size()));
    for (Serial serial = first_kept_; serial != next_; serial += chunk_size) {
        chunk_of(serial) = std::move(old[serial / chunk_size % old.size()]);
    }
}

void DuplicateCheck::rebuild_table(std::size_t size) {
    table_shift_ = 64U - static_cast<unsigned>(std::countr_zero(size));
    table_.assign(size, {first_kept_ - 1});
    for (Serial serial = first_in_window_; serial != next_; ++serial)
        at(serial).previous = link(hash_of(at(serial).terms), serial);
}

}  // namespace venuesim

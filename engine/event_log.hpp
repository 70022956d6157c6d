#pragma once

#include <vector>

#include "venuesim/venuesim.hpp"

namespace venuesim {

/// The events of the present command. Its memory is reused, so it stays in the cache.
class EventLog {
public:
    void clear() { next_ = storage_.data(); }

    /// The caller must set every field. Building an Event elsewhere and copying it in costs several
    /// times as much, because the processor cannot forward narrow stores to a wide load.
    Event& append() {
        if (next_ == end_) [[unlikely]] {
            grow();
        }
        return *next_++;
    }

    [[nodiscard]] Events view() const { return {storage_.data(), next_}; }
    [[nodiscard]] std::size_t size() const { return view().size(); }

private:
    [[gnu::noinline]] void grow() {
        const std::size_t used = size();
        storage_.resize(2 * used + 16);
        next_ = storage_.data() + used;
        end_ = storage_.data() + storage_.size();
    }

    std::vector<Event> storage_;
    Event* next_ = nullptr;
    Event* end_ = nullptr;
};

}  // namespace venuesim

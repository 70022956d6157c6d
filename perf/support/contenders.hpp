// Setting up a venue for a workload, and timing it against the textbook book.
#pragma once

#include "perf/support/timing.hpp"
#include "perf/support/workloads.hpp"

namespace venuesim::perf {

enum class Rules : std::uint8_t {
    plain,
    nasdaq,  ///< With bands, an away quote, every stateless risk check, and exposure limits.
};

Venue make_venue(const Workload& workload, Rules rules);

/// The sink that both contenders write to: it reads every event.
template <class Book, class Messages>
std::uint64_t consume(Book& book, const Messages& messages) {
    std::uint64_t digest = 0;
    for (const auto& message : messages) {
        for (const Event& event : send(book, message)) {
            digest = digest * 3 + (static_cast<std::uint64_t>(event.kind) + event.id + event.other +
                                   static_cast<std::uint64_t>(event.qty + event.price));
        }
    }
    return digest;
}

/// CPU nanoseconds for each message.
template <class Book, class Messages>
double time_each(Book book, const Messages& messages, std::uint64_t& digest) {
    return cpu_time_of([&] { digest = consume(book, messages); }) / static_cast<double>(messages.size());
}

/// Throws if the two books ever report different events.
void require_same_output(const Workload& workload, Rules rules);

}  // namespace venuesim::perf

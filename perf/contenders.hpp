// Setting up a venue for a workload, and timing it against the textbook book.
#pragma once

#include "perf/workloads.hpp"

namespace venuesim::perf {

enum class Rules : std::uint8_t {
    plain,
    nasdaq,  ///< With bands, an away quote, every stateless risk check, and exposure limits.
};

Venue make_venue(const Workload& workload, Rules rules);

/// The sink that both contenders write to: it reads every event.
template <class Book>
std::uint64_t consume(Book& book, const std::vector<Message>& messages) {
    std::uint64_t digest = 0;
    for (const Message& message : messages) {
        for (const Event& event : send(book, message)) {
            digest = digest * 3 + (static_cast<std::uint64_t>(event.kind) + event.id + event.other +
                                   static_cast<std::uint64_t>(event.qty + event.price));
        }
    }
    return digest;
}

/// Throws if the two books ever report different events.
void require_same_output(const Workload& workload, Rules rules);

/// This thread's CPU time.
double cpu_nanoseconds();

double median(std::vector<double> values);

}  // namespace venuesim::perf

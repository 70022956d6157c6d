// Setting up a venue for a workload, and timing it against the textbook book.
#pragma once

#include "perf/support/firm_flow.hpp"
#include "perf/support/timing.hpp"
#include "perf/support/workloads.hpp"

namespace venuesim::perf {

enum class Rules : std::uint8_t {
    plain,
    pro_rata,         ///< `plain` with pro-rata allocation.
    nyse,             ///< Its defaults, with one firm.
    cboe,             ///< Its defaults, with one firm and one series.
    nasdaq,           ///< With bands, an away quote, every stateless risk check, and exposure limits.
    general,          ///< `nasdaq` with every fast path turned off.
    firm,             ///< `nasdaq` with several firms, each under both rate limits.
    firm_duplicates,  ///< `firm` with the duplicate control.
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

/// One workload, in the form in which each contender takes it.
class Contest {
public:
    Contest(Workload workload, Rules rules);

    [[nodiscard]] Venue venue() const { return make_venue(workload_, rules_); }
    [[nodiscard]] TextbookBook textbook() const;

    // Each sends the whole workload, and returns a digest of the events.
    std::uint64_t play(Venue& venue) const;
    std::uint64_t play(TextbookBook& book) const;

    /// Throws if the two ever report different events.
    void require_same_output() const;

    /// Orders, cancels and replaces. The venue's quotes and clock add to its time, but not to this count.
    [[nodiscard]] double length() const { return static_cast<double>(workload_.messages.size()); }
    [[nodiscard]] double resting() const { return static_cast<double>(workload_.resting); }

private:
    Workload workload_;
    Rules rules_;
    std::vector<FirmMessage> from_firms_;  ///< What the venue gets instead, under the rules for firms.
};

}  // namespace venuesim::perf

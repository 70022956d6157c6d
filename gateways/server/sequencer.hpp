// The matching thread. It takes requests from the gateways, stamps the time, carries them out, writes
// the journal, and only then lets the replies go. The order in which it dequeues is the official one.
#pragma once

#include <algorithm>
#include <functional>
#include <memory>

#include "gateways/journal/committer.hpp"
#include "gateways/server/playback.hpp"
#include "gateways/server/venue_clock.hpp"

namespace venuesim {

class JournalWriter;

/// What a call from the control port may use, on the matching thread.
struct Desk {
    Journaler& journaler;
    VenueClock& clock;

    /// Runs a statement at the present time. The clock follows one that moves it.
    std::vector<Report> control(const Statement& statement);
};

/// Runs on the matching thread, and returns what is to be done there once its effects are journaled.
using Call = std::function<std::function<void()>(Desk&)>;

class Sequencer {
public:
    /// `journal` and `playback` may be null. `wake_gateway` is called when there is output and the gateway thread is
    /// asleep.
    Sequencer(Journaler& journaler, VenueClock clock, JournalWriter* journal, Playback* playback, bool busy_poll,
              std::function<void()> wake_gateway);
    ~Sequencer();

    /// Runs until stop() has been called and the queue is empty. Throws if the journal cannot be written.
    void run();
    /// Writes and releases what has been recorded. For use before run().
    void flush();

    // For the gateway thread.
    void submit(std::string entries);
    bool take_output(std::string& entries);
    /// Returns false if there is output, in which case the thread must not sleep.
    bool prepare_to_sleep();
    void stop();

    /// For the control thread.
    void call(Call call);

private:
    struct Queues;

    std::size_t wait_for_requests();
    void catch_up();
    void serve_requests();
    void commit();
    void release(const std::string& output);

    Desk desk_;
    VenueClock clock_;
    Playback* playback_;
    bool busy_poll_;
    std::function<void()> wake_gateway_;
    std::vector<std::function<void()>> after_commit_;
    std::unique_ptr<Queues> queues_;
    Committer committer_;
};

}  // namespace venuesim

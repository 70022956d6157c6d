// The matching thread. It takes requests from the gateways, stamps the time, carries them out, writes
// the journal, and only then lets the replies go. The order in which it dequeues is the official one.
#pragma once

#include <algorithm>
#include <functional>
#include <memory>

#include "gateways/journal/committer.hpp"
#include "gateways/server/start_up.hpp"
#include "gateways/server/timekeeper.hpp"

namespace venuesim {

/// What a call from the control port may use, on the matching thread.
struct Desk {
    Journaler& journaler;
    Timekeeper& clock;
    const ServeConfig& config;

    /// Runs a statement at the present time. The clock follows one that moves it.
    std::vector<Report> control(const Statement& statement) { return clock.control(statement); }
};

/// Runs on the matching thread, and returns what is to be done there once its effects are journaled.
using Call = std::function<std::function<void()>(Desk&)>;

class Sequencer final : TimekeeperHost {
public:
    /// `playback` may be null. `wake_gateway` is called when there is output and the gateway thread is asleep.
    Sequencer(const ServeConfig& config, StartUp& start_up, Playback* playback, Notify notify,
              std::function<void()> wake_gateway);
    ~Sequencer() override;

    /// Writes and releases what the start-up has recorded, and takes the venue to the day on which the clock starts.
    void start();
    /// Takes turns until stop() has been called, and then writes a snapshot. Throws if the journal cannot be written.
    void run();
    /// One turn, which waits for nothing: for a caller that has only one thread. Returns false once it has stopped.
    bool step();

    // For the gateway thread.
    void submit(std::string entries);
    bool take_output(std::string& entries);
    /// Returns false if there is output, in which case the thread must not sleep.
    bool prepare_to_sleep();
    void stop();

    /// For the control thread.
    void call(Call call);

private:
    struct Request;
    struct Queues;

    std::size_t take_requests(bool may_wait);
    void take_turn(std::size_t count);
    void serve(Request& request);
    void finish();
    void commit();
    void write_snapshot();
    void release(const std::string& output);

    void commit_if_large() override;
    void serve_clients() override;
    void start_next_day() override;

    const ServeConfig& config_;
    Journaler& journaler_;
    JournalWriter* journal_;
    Notify notify_;
    Timekeeper timekeeper_;
    Desk desk_{journaler_, timekeeper_, config_};
    bool first_day_trades_;
    bool is_stopping_ = false;
    std::uint64_t since_snapshot_ = 0;  ///< Bytes of journal.
    std::uint64_t snapshot_size_ = 0;
    std::function<void()> wake_gateway_;
    std::vector<std::function<void()>> after_commit_;
    std::unique_ptr<Queues> queues_;
    Committer committer_;
};

}  // namespace venuesim

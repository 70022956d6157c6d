#include "gateways/server/sequencer.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include <concurrentqueue/blockingconcurrentqueue.h>

#include "engine/commands/venue_view.hpp"
#include "engine/journal/journal_file.hpp"

namespace venuesim {
namespace {

constexpr std::size_t requests_at_a_time = 256;
constexpr std::size_t plays_at_a_time = 1'024;
constexpr std::size_t commit_at_bytes = 256U << 10U;

struct Request {
    std::string entries;
    Call call;
    bool is_last = false;
};

}  // namespace

// The queues keep order only for each producer, so each thread has its token. They are bounded by their
// producers: see ClientSession::wants_input(), and the control port's limit on connections.
struct Sequencer::Queues {
    moodycamel::BlockingConcurrentQueue<Request> requests;
    moodycamel::ProducerToken gateway{requests};
    moodycamel::ProducerToken control{requests};
    moodycamel::ConsumerToken matcher{requests};
    std::vector<Request> batch{requests_at_a_time};

    moodycamel::ConcurrentQueue<std::string> output;
    moodycamel::ProducerToken replier{output};
    std::atomic<std::int64_t> outputs_waiting = 0;
    std::atomic<bool> gateway_sleeps = false;
};

std::vector<Report> Desk::control(const Statement& statement) {
    const Nanos before = std::max(clock.now(), journaler.order_entry().now());
    journaler.set_time(before);
    std::vector<Report> reports = journaler.control(statement);
    if (const Nanos after = journaler.order_entry().now(); after != before) clock.jump_to(after);
    return reports;
}

Sequencer::Sequencer(Journaler& journaler, VenueClock clock, JournalWriter* journal, Playback* playback, bool busy_poll,
                     std::function<void()> wake_gateway)
    : desk_{journaler, clock_},
      clock_(clock),
      playback_(playback),
      busy_poll_(busy_poll),
      wake_gateway_(std::move(wake_gateway)),
      queues_(std::make_unique<Queues>()),
      // An empty request wakes the matching thread, which then finds the failure.
      committer_(
          journal, [this](const std::string& output) { release(output); }, [this] { queues_->requests.enqueue({}); }) {}

Sequencer::~Sequencer() = default;

std::size_t Sequencer::wait_for_requests() {
    Queues& queues = *queues_;
    if (busy_poll_) return queues.requests.try_dequeue_bulk(queues.matcher, queues.batch.begin(), requests_at_a_time);
    const Nanos deadline = desk_.journaler.order_entry().next_due();
    const auto patience =
        clock_.real_time_until(playback_ != nullptr ? std::min(deadline, playback_->next_time()) : deadline);
    return queues.requests.wait_dequeue_bulk_timed(queues.matcher, queues.batch.begin(), requests_at_a_time, patience);
}

/// A playback that is faster than the machine holds the clock back, so that clients still get their turn.
void Sequencer::catch_up() {
    Journaler& journaler = desk_.journaler;
    const Venue& venue = journaler.order_entry().venue();
    const Nanos now = clock_.now();
    for (std::size_t played = 0; playback_ != nullptr && playback_->next_time() <= now; ++played) {
        const Nanos due = std::max(playback_->next_time(), venue.now());
        if (played >= plays_at_a_time && due > venue.now()) return clock_.jump_to(due);
        journaler.set_time(due);
        playback_->play();
        if (journaler.frame.size() + journaler.order_entry().transcript().size() >= commit_at_bytes) commit();
    }
    if (now >= journaler.order_entry().next_due()) journaler.set_time(now);
}

void Sequencer::run() {
    try {
        serve_requests();
    } catch (...) {
        committer_.wait();  // It may still wake the gateways, which are about to be destroyed.
        throw;
    }
    committer_.finish();
}

void Sequencer::flush() {
    commit();
    committer_.finish();
}

void Sequencer::serve_requests() {
    Journaler& journaler = desk_.journaler;
    const Venue& venue = journaler.order_entry().venue();
    for (bool stopping = false; !stopping;) {
        const std::size_t count = wait_for_requests();
        catch_up();
        for (Request& request : std::span(queues_->batch).first(count)) {
            stopping = stopping || request.is_last;
            if (request.call) after_commit_.push_back(std::exchange(request.call, {})(desk_));
            std::string_view entries = request.entries;
            while (const auto entry = take_entry(entries)) {
                if (entry->kind == EntryKind::messages || entry->kind == EntryKind::disconnect ||
                    entry->kind == EntryKind::open) {
                    journaler.set_time(std::max(clock_.now(), venue.now()));
                }
                journaler.perform(*entry);
            }
            if (request.entries.capacity() > commit_at_bytes) request.entries = std::string();
            if (journaler.frame.size() + journaler.output.size() >= commit_at_bytes) commit();
        }
        commit();
    }
}

void Sequencer::commit() {
    Journaler& journaler = desk_.journaler;
    journaler.collect();
    committer_.commit(journaler.frame, journaler.output);
    if (after_commit_.empty()) return;
    committer_.finish();
    for (const auto& action : std::exchange(after_commit_, {})) action();
}

void Sequencer::release(const std::string& output) {
    queues_->output.enqueue(queues_->replier, output);
    ++queues_->outputs_waiting;
    if (queues_->gateway_sleeps.exchange(false)) wake_gateway_();
}

void Sequencer::submit(std::string entries) { queues_->requests.enqueue(queues_->gateway, {std::move(entries), {}}); }
void Sequencer::call(Call call) { queues_->requests.enqueue(queues_->control, {{}, std::move(call)}); }
void Sequencer::stop() { queues_->requests.enqueue(queues_->gateway, {{}, {}, true}); }

bool Sequencer::take_output(std::string& entries) {
    if (queues_->outputs_waiting == 0 || !queues_->output.try_dequeue_from_producer(queues_->replier, entries)) {
        return false;
    }
    --queues_->outputs_waiting;
    queues_->gateway_sleeps = false;
    return true;
}

// Each thread sets its own flag before it reads the other's, so one of them sees the need to wake.
bool Sequencer::prepare_to_sleep() {
    queues_->gateway_sleeps = true;
    return queues_->outputs_waiting == 0;
}

}  // namespace venuesim

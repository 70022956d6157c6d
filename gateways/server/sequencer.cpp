#include "gateways/server/sequencer.hpp"

#include <algorithm>
#include <atomic>
#include <deque>
#include <utility>

#include <concurrentqueue/blockingconcurrentqueue.h>
#include <fmt/core.h>

#include "engine/commands/venue_view.hpp"
#include "engine/journal/journal_file.hpp"
#include "gateways/server/old_days.hpp"
#include "orders/base/units.hpp"

namespace venuesim {
namespace {

constexpr std::size_t requests_at_a_time = 256;
/// Snapshots of a large venue come less often, so that they stay a small part of the journal and of the time.
constexpr std::uint64_t journal_to_snapshot = 8;
constexpr std::size_t commit_at_bytes = 256U << 10U;

}  // namespace

struct Sequencer::Request {
    std::string entries;
    Call call;
    bool is_last = false;
};

// The queues keep order only for each producer, so each thread has its token. They are bounded by their
// producers: see ClientSession::wants_input(), and the control port's limit on connections.
struct Sequencer::Queues {
    moodycamel::BlockingConcurrentQueue<Request> requests;
    moodycamel::ProducerToken gateway{requests};
    moodycamel::ProducerToken control{requests};
    moodycamel::ConsumerToken matcher{requests};
    std::vector<Request> batch{requests_at_a_time};
    std::deque<Call> calls;  ///< Taken from the queue, and not yet made.

    moodycamel::ConcurrentQueue<std::string> output;
    moodycamel::ProducerToken replier{output};
    std::atomic<std::int64_t> outputs_waiting = 0;
    std::atomic<bool> gateway_sleeps = false;
};

Sequencer::Sequencer(const ServeConfig& config, StartUp& start_up, Playback* playback, Notify notify,
                     std::function<void()> wake_gateway)
    : config_(config),
      journaler_(start_up.journaler()),
      journal_(start_up.journal.get()),
      notify_(std::move(notify)),
      timekeeper_(journaler_, start_up.clock(), playback, *this, notify_),
      first_day_trades_(start_up.first_day_trades()),
      wake_gateway_(std::move(wake_gateway)),
      queues_(std::make_unique<Queues>()),
      // An empty request wakes the matching thread, which then finds the failure.
      committer_(
          journal_, [this](const std::string& output) { release(output); }, [this] { queues_->requests.enqueue({}); }) {
}

Sequencer::~Sequencer() = default;

void Sequencer::start() {
    journaler_.order_entry().announce_delays();
    commit();
    since_snapshot_ = 0;
    timekeeper_.start(first_day_trades_);
    commit();
    committer_.finish();
    retire_old_days(config_, notify_);
}

void Sequencer::run() {
    try {
        while (!is_stopping_) take_turn(take_requests(!config_.busy_poll));
        finish();
    } catch (...) {
        committer_.wait();  // It may still wake the gateways, which are about to be destroyed.
        throw;
    }
}

bool Sequencer::step() {
    take_turn(take_requests(false));
    is_stopping_ ? finish() : committer_.finish();
    return !is_stopping_;
}

void Sequencer::finish() {
    write_snapshot();
    committer_.finish();
}

std::size_t Sequencer::take_requests(bool may_wait) {
    Queues& queues = *queues_;
    if (!may_wait) return queues.requests.try_dequeue_bulk(queues.matcher, queues.batch.begin(), requests_at_a_time);
    return queues.requests.wait_dequeue_bulk_timed(queues.matcher, queues.batch.begin(), requests_at_a_time,
                                                   timekeeper_.real_time_until_due());
}

// The control port's calls come last, because one of them may go on to serve clients' later requests.
void Sequencer::take_turn(std::size_t count) {
    timekeeper_.catch_up();
    for (Request& request : std::span(queues_->batch).first(count)) serve(request);
    while (!queues_->calls.empty()) {
        const Call call = std::move(queues_->calls.front());
        queues_->calls.pop_front();
        auto then = call(desk_);
        after_commit_.push_back(std::move(then));
        commit_if_large();
    }
    commit();
    if (since_snapshot_ >= std::max(config_.snapshot_every, journal_to_snapshot * snapshot_size_)) write_snapshot();
}

void Sequencer::serve(Request& request) {
    is_stopping_ = is_stopping_ || request.is_last;
    if (request.call) queues_->calls.push_back(std::exchange(request.call, {}));
    std::string_view entries = request.entries;
    while (const auto entry = take_entry(entries)) {
        if (entry->kind == EntryKind::messages || entry->kind == EntryKind::disconnect ||
            entry->kind == EntryKind::open) {
            journaler_.set_time(timekeeper_.time_for_request());
        }
        journaler_.perform(*entry);
    }
    if (request.entries.capacity() > commit_at_bytes) request.entries = std::string();
    if (journaler_.frame.size() + journaler_.output.size() >= commit_at_bytes) commit();
}

void Sequencer::serve_clients() {
    for (Request& request : std::span(queues_->batch).first(take_requests(false))) serve(request);
    commit();
}

void Sequencer::commit_if_large() {
    if (journaler_.frame.size() + journaler_.order_entry().transcript().size() + journaler_.output.size() >=
        commit_at_bytes)
        commit();
}

void Sequencer::commit() {
    journaler_.collect();
    since_snapshot_ += journaler_.frame.size();
    committer_.commit(journaler_.frame, journaler_.output);
    if (after_commit_.empty()) return;
    committer_.finish();
    for (const auto& action : std::exchange(after_commit_, {})) action();
}

void Sequencer::write_snapshot() {
    if (since_snapshot_ == 0) return;
    snapshot_size_ = journaler_.note_snapshot();
    commit();
    since_snapshot_ = 0;
}

// The new day's file starts with the snapshot of how the old one ended.
void Sequencer::start_next_day() {
    commit();
    committer_.finish();
    const std::string ended = format_date(journaler_.order_entry().ended_date().value_or(0));
    journaler_.start_next_day();
    if (journal_ != nullptr) journal_->start_day(ended, journaler_.frame);
    journaler_.frame = std::string();
    commit();
    since_snapshot_ = 0;
    notify_(fmt::format("new day {}, session {}", format_date(journaler_.order_entry().venue().date()),
                        journaler_.header.session));
    retire_old_days(config_, notify_);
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

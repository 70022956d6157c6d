#include "gateways/journal/committer.hpp"

#include <algorithm>
#include <utility>

#include "engine/journal/journal_file.hpp"

namespace venuesim {
namespace {

constexpr std::size_t large_frame = 32U << 10U;

}  // namespace

Committer::Committer(JournalWriter* journal, std::function<void(const std::string&)> release,
                     std::function<void()> on_failure)
    : journal_(journal), release_(std::move(release)), on_failure_(std::move(on_failure)) {
    // It starts now, so that it does not share the processor that the matching thread may be pinned to.
    if (journal != nullptr) worker_ = std::thread([this] { work(); });
}

Committer::~Committer() {
    if (!worker_.joinable()) return;
    std::unique_lock lock(mutex_);
    is_stopping_ = true;
    lock.unlock();
    changed_.notify_all();
    worker_.join();
}

void Committer::commit(std::string& frame, std::string& output) {
    if (frame.empty() && output.empty()) return check();
    finish();
    if (journal_ == nullptr || frame.size() < large_frame) return write(frame, output);
    std::unique_lock lock(mutex_);
    frame_.swap(frame);
    output_.swap(output);
    is_busy_ = true;
    lock.unlock();
    changed_.notify_all();
}

void Committer::finish() {
    wait();
    check();
}

void Committer::wait() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return !is_busy_; });
}

void Committer::check() {
    const std::scoped_lock lock(mutex_);
    if (failure_) std::rethrow_exception(failure_);
}

void Committer::write(std::string& frame, std::string& output) {
    if (journal_ != nullptr && !frame.empty()) journal_->append(frame);
    if (!output.empty()) release_(output);
    frame.clear();
    output.clear();
}

void Committer::work() {
    std::unique_lock lock(mutex_);
    while (!failure_) {
        changed_.wait(lock, [&] { return is_busy_ || is_stopping_; });
        if (!is_busy_) return;
        lock.unlock();
        std::exception_ptr failure;
        try {
            write(frame_, output_);
        } catch (...) {
            failure = std::current_exception();
        }
        lock.lock();
        failure_ = failure;
        is_busy_ = false;
        changed_.notify_all();
    }
    lock.unlock();
    on_failure_();
}

}  // namespace venuesim

#include "gateways/log/log.hpp"

#include <atomic>
#include <cerrno>
#include <climits>
#include <optional>
#include <thread>

#include <fcntl.h>
#include <poll.h>
#include <spdlog/async.h>
#include <spdlog/details/null_mutex.h>
#include <spdlog/pattern_formatter.h>
#include <spdlog/sinks/base_sink.h>
#include <unistd.h>

#include "text/descriptor.hpp"
#include "text/escaping.hpp"

namespace venuesim {
namespace {

using namespace std::chrono_literals;
using spdlog::details::log_msg;
using spdlog::details::thread_pool;

/// spdlog's own sinks block in write(), and a thread that is stuck there cannot be joined. This one waits in poll().
class PatientSink final : public spdlog::sinks::base_sink<spdlog::details::null_mutex> {
public:
    PatientSink(int descriptor, thread_pool& queue) : descriptor_(descriptor), queue_(queue) {}

    std::atomic<std::size_t> lines_taken = 0;
    std::atomic<bool> has_given_up = false;

private:
    void sink_it_(const log_msg& line) override {
        if (const std::size_t lost = queue_.overrun_counter() + failed_; lost > admitted_) {
            const std::string admission =
                fmt::format("warning: the log could not be written in time, and lost {} lines", lost - admitted_);
            if (put({line.time, {}, {}, line.level, admission})) admitted_ = lost;
        }
        if (!put(line)) ++failed_;
        ++lines_taken;
    }

    void flush_() override {}

    bool put(const log_msg& line) {
        spdlog::memory_buf_t text;
        formatter_->format(line, text);
        for (std::string_view rest(text.data(), text.size()); !rest.empty();) {
            if (has_given_up) return false;
            pollfd reader{descriptor_, POLLOUT, 0};
            if (poll(&reader, 1, 50) <= 0) continue;
            // A pipe that has room at all takes this much without blocking.
            const ssize_t written = ::write(descriptor_, rest.data(), std::min<std::size_t>(rest.size(), PIPE_BUF));
            if (written < 0 && errno != EINTR && errno != EAGAIN) return false;
            if (written > 0) rest.remove_prefix(static_cast<std::size_t>(written));
        }
        return true;
    }

    int descriptor_;
    thread_pool& queue_;
    std::size_t failed_ = 0;
    std::size_t admitted_ = 0;
};

}  // namespace

struct Log::Impl {
    std::optional<Descriptor> file;
    std::shared_ptr<thread_pool> queue = std::make_shared<thread_pool>(most_waiting_lines, 1);
    std::shared_ptr<PatientSink> sink;
    std::shared_ptr<spdlog::async_logger> logger;
    std::atomic<std::size_t> lines_given = 0;
};

Log::Log(const std::string& path) : impl_(std::make_unique<Impl>()) {
    if (!path.empty()) impl_->file.emplace(path, O_WRONLY | O_CREAT | O_APPEND | O_NONBLOCK);
    impl_->sink = std::make_shared<PatientSink>(impl_->file ? impl_->file->number() : STDERR_FILENO, *impl_->queue);
    impl_->logger = std::make_shared<spdlog::async_logger>("venuesim", impl_->sink, impl_->queue,
                                                           spdlog::async_overflow_policy::overrun_oldest);
    impl_->logger->set_pattern("%Y-%m-%dT%H:%M:%S.%fZ %v", spdlog::pattern_time_type::utc);
}

Log::~Log() {
    flush();
    impl_->sink->has_given_up = true;
}

void Log::write(const std::string& line) {
    std::string text = printable(std::string_view(line).substr(0, longest_line), "");
    if (line.size() > longest_line) text += "...";
    ++impl_->lines_given;
    impl_->logger->log(spdlog::level::info, spdlog::string_view_t(text));
}

void Log::flush() {
    const std::size_t given = impl_->lines_given;
    const auto deadline = std::chrono::steady_clock::now() + 1s;
    while (impl_->sink->lines_taken + impl_->queue->overrun_counter() < given &&
           std::chrono::steady_clock::now() < deadline) {
        std::this_thread::sleep_for(1ms);
    }
}

}  // namespace venuesim

#include "scenarios/src/conformance/child_process.hpp"

#include <atomic>
#include <csignal>
#include <cstring>
#include <utility>

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"

namespace venuesim {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::size_t errors_kept = 2'000;
constexpr std::string_view blank_bytes = " \t\r\n";

/// The child has a process group of its own, so a signal from the terminal does not reach it.
std::atomic<pid_t> running_group = 0;

extern "C" void end_with_child(int signal) {
    if (const pid_t group = running_group; group > 0) kill(-group, SIGKILL);
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

void take_child_along_on_signals() {
    std::signal(SIGPIPE, SIG_IGN);  // A child that has gone is reported, and must not end this process.
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
        if (std::signal(signal, end_with_child) == SIG_IGN) std::signal(signal, SIG_IGN);
    }
}

[[noreturn]] void become(const std::string& command, const std::array<int, 3>& standard_files) {
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    std::signal(SIGPIPE, SIG_DFL);
    for (int number = 0; number < 3; ++number) dup2(standard_files.at(number), number);
    execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
    _exit(127);
}

EngineFault cannot_start() { return EngineFault("it could not be started: " + std::generic_category().message(errno)); }

}  // namespace

ChildProcess::ChildProcess(const std::string& command) {
    take_child_along_on_signals();
    std::array<int, 3> its_ends{};
    for (const Pipe pipe : {input, output, errors}) {
        std::array<int, 2> ends{};
        if (pipe2(ends.data(), O_CLOEXEC) != 0) throw cannot_start();
        if (pipe == input) std::swap(ends[0], ends[1]);
        pipes_.at(pipe) = ends[0];
        its_ends.at(pipe) = ends[1];
        fcntl(ends[0], F_SETFL, O_NONBLOCK);
    }
    id_ = fork();
    if (id_ < 0) throw cannot_start();
    if (id_ == 0) become(command, its_ends);
    setpgid(id_, id_);  // Either of the two may get to this first.
    running_group = id_;
    for (const int end : its_ends) close(end);
}

ChildProcess::~ChildProcess() {
    kill(-id_, SIGKILL);
    running_group = 0;
    waitpid(id_, nullptr, 0);
    for (const Pipe pipe : {input, output, errors}) close_pipe(pipe);
}

void ChildProcess::close_pipe(Pipe pipe) {
    if (const int file = std::exchange(pipes_.at(pipe), -1); file >= 0) close(file);
}

void ChildProcess::read_from(Pipe pipe, std::string& bytes) {
    std::array<char, 1U << 16U> buffer;
    const ssize_t count = read(pipes_.at(pipe), buffer.data(), buffer.size());
    if (count > 0) bytes.append(buffer.data(), static_cast<std::size_t>(count));
    if (count == 0) close_pipe(pipe);
    errors_.erase(0, errors_.size() - std::min(errors_.size(), errors_kept));
}

bool ChildProcess::exchange(Clock::time_point deadline) {
    if (!unsent_.empty() && pipes_[input] >= 0) {
        const ssize_t count = write(pipes_[input], unsent_.data(), unsent_.size());
        if (count > 0) unsent_.erase(0, static_cast<std::size_t>(count));
        if (count < 0 && errno == EPIPE) close_pipe(input);
    }
    std::array<pollfd, 3> files{
        {{unsent_.empty() ? -1 : pipes_[input], POLLOUT, 0}, {pipes_[output], POLLIN, 0}, {pipes_[errors], POLLIN, 0}}};
    const auto wait = std::chrono::ceil<Patience>(deadline - Clock::now()).count();
    if (wait < 0 || poll(files.data(), files.size(), static_cast<int>(wait)) == 0) return false;
    if (files[errors].revents != 0) read_from(errors, errors_);
    if (files[output].revents != 0) read_from(output, received_);
    return true;
}

std::string_view ChildProcess::unread() const {
    return std::string_view(received_).substr(
        std::min(received_.find_first_not_of(blank_bytes, used_), received_.size()));
}

std::string_view ChildProcess::read_line(Patience patience) {
    const Clock::time_point deadline = Clock::now() + patience;
    for (std::size_t searched = 0;;) {
        const std::string_view rest = unread();
        used_ = received_.size() - rest.size();
        if (const std::size_t end = rest.find('\n', searched); end != std::string_view::npos) {
            used_ += end + 1;
            return rest.substr(0, end);
        }
        searched = rest.size();
        received_.erase(0, std::exchange(used_, 0));
        if (searched > longest_line) throw EngineFault("it wrote more than 16 MiB without ending the line");
        if (pipes_[output] < 0) {
            const std::string ending = how_it_ended(std::chrono::seconds(1));
            throw EngineFault(ending.empty() ? "it closed its standard output" : ending);
        }
        if (exchange(deadline)) continue;
        if (const std::string ending = how_it_ended({}); !ending.empty()) throw EngineFault(ending);
        throw EngineFault(
            fmt::format("it gave no answer within {}; {}", format_duration(patience.count() * millisecond),
                        searched > 0 ? "it has not ended its line"
                                     : "if it is not stuck, it may not flush its output after each line"));
    }
}

// The process is left unreaped, so that no other can take its number before its group is killed.
std::string ChildProcess::how_it_ended(Patience patience) {
    for (const Clock::time_point deadline = Clock::now() + patience;;) {
        siginfo_t ending{};
        if (waitid(P_PID, static_cast<id_t>(id_), &ending, WEXITED | WNOHANG | WNOWAIT) == 0 && ending.si_pid != 0) {
            // The shell reports a signal as 128 more than its number.
            const int signal = ending.si_code != CLD_EXITED ? ending.si_status : ending.si_status - 128;
            if (signal <= 0 || signal >= SIGRTMIN) return fmt::format("it exited with status {}", ending.si_status);
            return fmt::format("it crashed with signal {} ({})", signal, strsignal(signal));
        }
        if (Clock::now() >= deadline) return {};
        exchange(Clock::now() + Patience(1));
        received_.resize(used_);
    }
}

void ChildProcess::let_finish() {
    close_pipe(input);
    how_it_ended(std::chrono::seconds(1));
}

std::string ChildProcess::last_words() {
    if (pipes_[errors] >= 0) read_from(errors, errors_);
    return errors_.substr(0, errors_.find_last_not_of(blank_bytes) + 1);
}

}  // namespace venuesim

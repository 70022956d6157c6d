#include "perf/support/system.hpp"

#include <array>
#include <csignal>
#include <cstdlib>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace venuesim::perf {

void check_call(bool succeeded, const std::string& what) {
    if (!succeeded) throw std::system_error(errno, std::generic_category(), what);
}

std::string built_program(const std::string& name) {
    return std::filesystem::read_symlink("/proc/self/exe").replace_filename(name);
}

TemporaryFolder::TemporaryFolder() {
    std::string pattern = std::filesystem::temp_directory_path() / "venuesim-bench-XXXXXX";
    check_call(mkdtemp(pattern.data()) != nullptr, pattern);
    path_ = pattern;
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

Child::Child(std::vector<std::string> command) : name_(command.front()) {
    std::vector<char*> arguments(command.size() + 1);
    for (std::size_t place = 0; place < command.size(); ++place) arguments[place] = command[place].data();
    std::array<int, 2> ends{};
    check_call(pipe2(ends.data(), O_CLOEXEC) == 0, "pipe");
    id_ = fork();
    check_call(id_ >= 0, "fork");
    if (id_ == 0) {
        prctl(PR_SET_PDEATHSIG, SIGTERM);  // A server must not outlive an interrupted benchmark.
        dup2(ends[1], STDOUT_FILENO);
        execv(arguments[0], arguments.data());
        _exit(127);
    }
    close(ends[1]);
    output_ = fdopen(ends[0], "r");
}

Child::~Child() {
    if (id_ > 0) {
        kill(id_, SIGTERM);
        waitpid(id_, nullptr, 0);
    }
    std::fclose(output_);
}

std::string Child::read_line() {
    std::array<char, 1'024> line{};
    if (std::fgets(line.data(), line.size(), output_) == nullptr) throw std::runtime_error(name_ + " printed nothing");
    return line.data();
}

double Child::finish() {
    std::vector<char> discarded(1U << 16U);
    while (std::fread(discarded.data(), 1, discarded.size(), output_) > 0) {
    }
    int status = 0;
    rusage usage{};
    wait4(std::exchange(id_, 0), &status, 0, &usage);
    if (status != 0) throw std::runtime_error(name_ + " failed");
    return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

}  // namespace venuesim::perf

// Temporary folders and child processes, each cleared away when it goes out of scope.
#pragma once

#include <cstdio>
#include <filesystem>
#include <string>
#include <vector>

#include <sys/types.h>

namespace venuesim::perf {

/// Throws with errno's message unless a system call `succeeded`.
void check_call(bool succeeded, const std::string& what);

/// A program that was built beside this one.
std::string built_program(const std::string& name);

class TemporaryFolder {
public:
    TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

/// A program whose output comes to us.
class Child {
public:
    explicit Child(std::vector<std::string> command);
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child();

    std::string read_line();
    /// Discards the rest of its output, and gives the CPU seconds that it used. Throws if it failed.
    double finish();

private:
    std::string name_;
    pid_t id_ = 0;
    std::FILE* output_ = nullptr;
};

}  // namespace venuesim::perf

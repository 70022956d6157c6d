// The operator's log. spdlog stays behind this interface.
#pragma once

#include <functional>
#include <memory>
#include <string>

namespace venuesim {

/// Takes a line for the operator. Any thread may call it, and it never waits.
using Notify = std::function<void(const std::string&)>;

inline void notify_nobody(const std::string& /*line*/) {}

/// A thread of its own writes the lines. If they come faster than they are read, the oldest are lost, and a later line
/// says how many.
class Log {
public:
    static constexpr std::size_t most_waiting_lines = 8'192;
    static constexpr std::size_t longest_line = 2'000;

    /// Appends to the file, or writes to standard error if `path` is empty. Throws InputError.
    explicit Log(const std::string& path);
    Log(const Log&) = delete;
    Log& operator=(const Log&) = delete;
    /// Flushes, and gives up what is left.
    ~Log();

    /// Fit to be a Notify. It adds the time, and spells out control characters.
    void write(const std::string& line);
    /// Waits until the lines so far have been written, but for a second at most.
    void flush();

private:
    struct Impl;
    std::unique_ptr<Impl> impl_;
};

}  // namespace venuesim

// A program that is spoken to in lines, and that cannot hang, flood or outlive its parent.
#pragma once

#include <array>

#include <sys/types.h>

#include "scenarios/src/conformance/engine.hpp"

namespace venuesim {

/// Only one may exist at a time.
class ChildProcess {
public:
    static constexpr std::size_t longest_line = 16U << 20U;

    /// Has the shell run `command`. Throws EngineFault.
    explicit ChildProcess(const std::string& command);
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;
    /// Ends it, and all that it has started.
    ~ChildProcess();

    /// The line goes out while read_line() waits.
    void write_line(std::string_view line) { unsent_.append(line) += '\n'; }
    /// The next line that is not blank. It lasts until the next call. Throws EngineFault.
    std::string_view read_line(Patience patience);
    /// What it has written that has not been read as a line.
    [[nodiscard]] std::string_view unread() const;

    /// Closes its input, and gives it a moment to end by itself.
    void let_finish();
    /// The end of its standard error.
    std::string last_words();

private:
    enum Pipe : std::uint8_t { input, output, errors };

    /// Moves whatever bytes can move. Returns false if none could before the deadline.
    bool exchange(std::chrono::steady_clock::time_point deadline);
    void read_from(Pipe pipe, std::string& bytes);
    void close_pipe(Pipe pipe);
    /// Empty if it still runs after that long.
    std::string how_it_ended(Patience patience);

    pid_t id_ = 0;
    std::array<int, 3> pipes_{-1, -1, -1};
    std::string unsent_;
    std::string received_;
    std::size_t used_ = 0;  ///< Of what has been received.
    std::string errors_;
};

}  // namespace venuesim

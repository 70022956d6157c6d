// Writes each frame to the journal, and only then releases the replies that it holds.
#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

namespace venuesim {

class JournalWriter;

/// A small frame is written at once, since waking another thread would take longer. A large one is a sign of a
/// flood, and is left to a thread of its own, so that the next batch is matched meanwhile.
class Committer {
public:
    /// `journal` may be null. `release` and `on_failure` may be called on either thread, but never on both at once.
    Committer(JournalWriter* journal, std::function<void(const std::string&)> release,
              std::function<void()> on_failure);
    Committer(const Committer&) = delete;
    Committer& operator=(const Committer&) = delete;
    ~Committer();

    /// Empties both strings. Throws if this frame, or an earlier one, could not be written.
    void commit(std::string& frame, std::string& output);
    /// Returns once all that has been committed is in the journal, or throws as commit() does.
    void finish();
    /// The same wait, for a caller that is failing already.
    void wait();

private:
    void check();
    void write(std::string& frame, std::string& output);
    void work();

    JournalWriter* journal_;
    std::function<void(const std::string&)> release_;
    std::function<void()> on_failure_;

    std::mutex mutex_;
    std::condition_variable changed_;
    bool is_busy_ = false;  ///< While it is, the two strings and the journal are the worker's.
    bool is_stopping_ = false;
    std::exception_ptr failure_;
    std::string frame_;
    std::string output_;
    std::thread worker_;
};

}  // namespace venuesim

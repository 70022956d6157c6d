// Answers a ResendRequest a slice at a time. QuickFIX would do it all at once, and hold up every other client.
#pragma once

#include "gateways/session/message_log.hpp"

namespace venuesim::fix {

class Resend {
public:
    Resend(std::uint64_t first, std::uint64_t last) : next_(first), last_(last) {}

    [[nodiscard]] bool is_done() const { return next_ > last_; }
    /// Goes through about 64 KiB of `sent`, and gives what is to be written. `now` is the new SendingTime.
    std::string next_slice(const MessageLog& sent, std::string_view now);

private:
    std::uint64_t next_;
    std::uint64_t last_;
    /// The session's own messages are not sent again: one gap fill stands for each run of them. This began the run.
    std::string first_of_gap_;
};

}  // namespace venuesim::fix

// Writes the feed's messages, after those that tell the date and the second from which they count.
#pragma once

#include <string>

#include "gateways/cboe/pitch/messages.hpp"
#include "orders/base/archive.hpp"
#include "venuesim/types.hpp"

namespace venuesim::pitch {

class Writer {
public:
    /// It appends to `blocks`, and stamps each message with what `time` is then.
    Writer(std::string& blocks, const Nanos& time, Date date) : blocks_(blocks), time_(time), date_(date) {}

    template <class Message>
    void send(Message message) {
        tell_time();
        if constexpr (requires { message.offset; }) message.offset = time_ % second;
        append(message);
    }
    /// A unit's first messages are Time Reference, Time and Unit Clear.
    void tell_time() {
        if (time_ / second != second_told_) tell_new_second();
    }
    /// The next message comes after a Time Reference.
    void set_date(Date date);
    [[nodiscard]] Date date() const { return date_; }

    void archive(Archive& archive);

private:
    void append(auto message) {
        message.header.length = sizeof message;
        wire::append_block(blocks_, wire::bytes_of(message));
    }
    void tell_new_second();

    std::string& blocks_;
    const Nanos& time_;
    Date date_;
    std::int64_t second_told_ = -1;  ///< Negative until the date has been told.
    bool has_cleared_ = false;
};

}  // namespace venuesim::pitch

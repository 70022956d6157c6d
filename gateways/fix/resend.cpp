#include "gateways/fix/resend.hpp"

#include <algorithm>
#include <utility>

#include "gateways/fix/market_data/market_data.hpp"
#include "gateways/fix/message.hpp"

namespace venuesim::fix {
namespace {

/// The session's own messages are not sent again, and nor are prices that have gone stale.
bool is_passed_over(std::string_view type) { return is_administrative(type) || is_market_data(type); }

void append_field(std::string& body, int tag, std::string_view value) {
    body.append(std::to_string(tag)).append(1, '=').append(value) += soh;
}

void append_repeat_times(std::string& body, std::string_view first_time, std::string_view now) {
    append_field(body, poss_dup, "Y");
    append_field(body, sending_time, now);
    append_field(body, orig_sending_time, first_time);
}

std::string as_possible_duplicate(const Message& original, std::string_view now) {
    std::string body;
    for (const auto& [tag, value] : original.fields()) {
        if (tag == sending_time) {
            append_repeat_times(body, value, now);
        } else if (tag != begin_string && tag != body_length && tag != check_sum) {
            append_field(body, tag, value);
        }
    }
    return framed(original[begin_string], body);
}

std::string gap_fill(const Message& first, std::uint64_t next, std::string_view now) {
    std::string body;
    append_field(body, msg_type, "4");
    for (const int tag : {msg_seq_num, sender_comp_id, target_comp_id}) append_field(body, tag, first[tag]);
    append_repeat_times(body, now, now);
    append_field(body, new_seq_no, std::to_string(next));
    append_field(body, gap_fill_flag, "Y");
    return framed(first[begin_string], body);
}

}  // namespace

std::string Resend::next_slice(const MessageLog& sent, std::string_view now) {
    std::string output;
    const auto close_gap = [&] {
        if (!first_of_gap_.empty()) output += gap_fill(Message(std::exchange(first_of_gap_, {})), next_, now);
    };
    last_ = std::min(last_, sent.end().number - 1);
    MessageLog::Cursor cursor = sent.seek(next_);
    for (std::string_view blocks = sent.blocks_at(cursor); !blocks.empty() && !is_done(); next_ = cursor.number) {
        const std::string_view bytes = MessageLog::take(blocks, cursor);
        if (const Message message(bytes); !is_passed_over(message[msg_type])) {
            close_gap();
            output += as_possible_duplicate(message, now);
        } else if (first_of_gap_.empty()) {
            first_of_gap_ = bytes;
        }
    }
    if (is_done()) close_gap();
    return output;
}

}  // namespace venuesim::fix

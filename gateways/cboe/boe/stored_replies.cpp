#include "gateways/cboe/boe/stored_replies.hpp"

#include "gateways/cboe/boe/codec.hpp"
#include "gateways/cboe/boe/protocol.hpp"

namespace venuesim::boe {
namespace {

std::int64_t sequence_at(const MessageLog& replies, std::uint64_t place) {
    MessageLog::Cursor cursor = replies.seek(place);
    std::string_view blocks = replies.blocks_at(cursor);
    return sequence_number_of(MessageLog::take(blocks, cursor));
}

}  // namespace

std::int64_t sequence_number_of(std::string_view message) {
    return message.size() >= header_size ? sequence_in(message) : 0;
}

std::int64_t last_sequence_in(const MessageLog& replies) {
    return replies.end().number > 1 ? sequence_at(replies, replies.end().number - 1) : 0;
}

std::uint64_t next_reply_number(const MessageLog& replies) {
    return static_cast<std::uint64_t>(last_sequence_in(replies)) + 1;
}

std::uint64_t place_after(const MessageLog& replies, std::int64_t sequence) {
    std::uint64_t low = 1;
    for (std::uint64_t high = replies.end().number; low < high;) {
        const std::uint64_t middle = low + (high - low) / 2;
        if (sequence_at(replies, middle) > sequence) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

std::string as_sent(std::string_view stored, const std::map<Kind, std::string>& return_bitfields) {
    const MessageLayout* layout = stored.size() >= header_size ? find_layout(kind_in(stored)) : nullptr;
    if (layout == nullptr) throw InputError("the journal has a reply that is not BOE's");
    const auto wanted = return_bitfields.find(layout->kind);
    const std::string_view bitfields = wanted != return_bitfields.end() ? wanted->second : std::string_view();
    std::string sent =
        layout->bits.empty() ? std::string(stored) : encode(layout->kind, decode(stored).values, {}, bitfields);
    set_sequence(sent, unit_in(stored), unit_in(stored) != 0 ? sequence_in(stored) : 0);
    return sent;
}

}  // namespace venuesim::boe

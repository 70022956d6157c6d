#include "gateways/session/message_log.hpp"

#include <algorithm>
#include <utility>

#include "marketdata/wire/fields.hpp"

namespace venuesim {
namespace {

constexpr std::size_t chunk_size = 64U << 10U;

}  // namespace

std::uint64_t Spill::write(std::string_view bytes) {
    if (!file_) file_.emplace(Descriptor::temporary(folder_));
    file_->write_at(size_, bytes);
    return std::exchange(size_, size_ + bytes.size());
}

void MessageLog::append(std::string_view blocks) {
    while (!blocks.empty()) {
        if (tail_.size() >= chunk_size) {
            chunks_.push_back({tail_start_, spill_->write(tail_), tail_.size()});
            tail_start_ = end_;
            tail_.clear();
        }
        const std::string_view before = blocks;
        while (!blocks.empty() && end_.offset - tail_start_.offset < chunk_size) take(blocks, end_);
        tail_ += before.substr(0, before.size() - blocks.size());
    }
}

std::string_view MessageLog::take(std::string_view& blocks, Cursor& cursor) {
    const std::string_view message = wire::take_block(blocks).value();
    ++cursor.number;
    cursor.offset += sizeof(wire::U16) + message.size();
    return message;
}

MessageLog::Cursor MessageLog::seek(std::uint64_t number) const {
    if (number >= end_.number) return end_;
    number = std::max<std::uint64_t>(number, 1);
    const auto later =
        std::ranges::upper_bound(chunks_, number, {}, [](const Chunk& chunk) { return chunk.start.number; });
    Cursor cursor = number >= tail_start_.number ? tail_start_ : std::prev(later)->start;
    for (std::string_view blocks = blocks_at(cursor); cursor.number < number;) take(blocks, cursor);
    return cursor;
}

std::string_view MessageLog::blocks_at(const Cursor& cursor) const {
    if (cursor.offset >= tail_start_.offset) return std::string_view(tail_).substr(cursor.offset - tail_start_.offset);
    const Chunk& chunk = *std::prev(
        std::ranges::upper_bound(chunks_, cursor.offset, {}, [](const Chunk& each) { return each.start.offset; }));
    if (loaded_.empty() || loaded_from_ != chunk.spilled_at) spill_->read(chunk.spilled_at, chunk.size, loaded_);
    loaded_from_ = chunk.spilled_at;
    return std::string_view(loaded_).substr(cursor.offset - chunk.start.offset);
}

}  // namespace venuesim

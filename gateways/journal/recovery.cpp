#include "gateways/journal/recovery.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "engine/journal/journal_file.hpp"
#include "orders/base/words.hpp"

namespace venuesim {

void Recovery::take_frame(std::string_view frame) {
    ++frames;
    std::string recorded;
    while (const auto entry = take_entry(frame)) {
        if (entry->kind == EntryKind::header) {
            header = parse_journal_header(entry->bytes);
            order_entry = std::make_unique<OrderEntry>(protocols_, header->rules, header->any_symbol, true);
        }
        if (order_entry == nullptr) throw InputError("the journal does not start with a header");
        if (entry->kind == EntryKind::transcript) recorded += entry->bytes;
        if (streams_ != nullptr) streams_->restore(*entry, protocols_);
        apply(*order_entry, *entry);
    }
    if (order_entry == nullptr) return;
    // The `venue` line is the header's doing, not a command's.
    compare(frames == 1 ? std::string_view(recorded).substr(recorded.find('\n') + 1) : recorded);
    order_entry->transcript().clear();
    order_entry->drain_outbox([](AccountId, std::string_view) {});
}

void Recovery::compare(std::string_view recorded) {
    if (!first_difference.empty() || recorded == order_entry->transcript()) return;
    const std::string then_text = without_details(recorded);
    const std::string now_text = without_details(order_entry->transcript());
    const auto then = split(then_text, '\n');
    const auto now = split(now_text, '\n');
    const auto [was, is] = std::ranges::mismatch(then, now);
    if (was == then.end() && is == now.end()) return;
    first_difference = fmt::format("frame {}: the journal has '{}' where this release gives '{}'", frames,
                                   was != then.end() ? *was : "nothing", is != now.end() ? *is : "nothing");
}

std::uint64_t export_journal(const std::string& folder, const std::function<void(std::string_view)>& write) {
    read_journal(folder, [](std::string_view) {});  // So that damage stops it before it has written anything.
    const auto write_frame = [&](std::string_view frame) {
        while (const auto entry = take_entry(frame)) {
            if (entry->kind == EntryKind::header) {
                write(fmt::format("scenario session {}\n", entry->bytes.substr(0, entry->bytes.find('\n'))));
            }
            if (entry->kind == EntryKind::transcript) write(without_details(entry->bytes));
        }
    };
    return read_journal(folder, write_frame).torn_bytes;
}

}  // namespace venuesim

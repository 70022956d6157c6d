// What passes from the gateways to the matching thread and back, and into the journal. All three are
// lists of entries in one encoding. docs/reference/journal.md describes it: the journal's kinds may never change.
#pragma once

#include <optional>

#include "gateways/session/account_spec.hpp"
#include "marketdata/wire/fields.hpp"

namespace venuesim {

enum class EntryKind : char {
    // Requests, which are journaled as they are
    open = 'O',
    connect = 'C',
    disconnect = 'D',
    messages = 'M',
    fix_sent = 'F',
    fix_reset = 'Z',
    // Only in the journal
    header = 'H',
    time = 'T',
    control = 'K',
    start = 'B',
    transcript = 'S',
    refused = 'X',
    snapshot = 'Y',
    day_end = 'N',
    place = 'P',
    changed = 'U',
    mirror = 'I',
    // In the journal, and back to the gateways
    replies = 'R',
    // Never journaled. Their subject is a connection, and they go back once what came before them is safe.
    receipt = 'r',
    write = 'w',
    hang_up = 'h',
    // Never journaled: the control port drops an account's connection.
    drop = 'd',
    // Never journaled: why an account has ignored or refused a message.
    complaint = 'c',
    unanswered = 'u',  ///< The same, where the client has had no reply.
    // Never journaled: the operator's drills. A delay has its nanoseconds and a user; the others' subject is a count.
    delay = 'l',
    gap = 'g',
    repeat = 't',
    // Never journaled: a day has ended, with its date, a space and the next session's name; and the gateways' answer,
    // after which their requests are of the new day.
    new_day = 'n',
    day_seen = 's',
};

struct Entry {
    EntryKind kind{};
    std::uint32_t subject = 0;  ///< An account, or a connection.
    std::string_view bytes;
};

struct EntryHeader {
    EntryKind kind{};
    wire::U32 subject;
    wire::U32 size;
};

inline void append_entry(std::string& entries, EntryKind kind, std::uint32_t subject, std::string_view bytes = {}) {
    entries.append(wire::bytes_of(EntryHeader{kind, subject, bytes.size()})).append(bytes);
}

inline std::optional<Entry> take_entry(std::string_view& entries) {
    if (entries.empty()) return std::nullopt;
    const auto header = wire::read<EntryHeader>(entries);
    const std::size_t size = header.size.value();
    if (entries.size() < sizeof header + size) throw InputError("an entry is longer than its frame");
    const Entry entry{header.kind, static_cast<std::uint32_t>(header.subject.value()),
                      entries.substr(sizeof header, size)};
    entries.remove_prefix(sizeof header + size);
    return entry;
}

/// Comes before the message in a `fix_sent` entry.
struct FixProgress {
    wire::U32 next_inbound;
    wire::U64 next_reply;
};

}  // namespace venuesim

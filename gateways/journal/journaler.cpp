#include "gateways/journal/journaler.hpp"

#include "engine/commands/rulebook_file.hpp"
#include "orders/base/words.hpp"

namespace venuesim {

std::string serialise(const JournalHeader& header) {
    return header.session + (header.any_symbol ? "\nany\n" : "\nlisted\n") + to_json(header.rules);
}

JournalHeader parse_journal_header(std::string_view text) {
    const std::size_t first = text.find('\n');
    const std::size_t next = text.find('\n', first + 1);
    return {parse_rulebook(text.substr(next + 1)), std::string(text.substr(0, first)),
            text.substr(first + 1).starts_with("any")};
}

void apply(OrderEntry& order_entry, const Entry& entry) {
    switch (entry.kind) {
        case EntryKind::time: return order_entry.set_time(wire::read<wire::U64>(entry.bytes).amount());
        case EntryKind::start: return order_entry.start_day();
        case EntryKind::open: return order_entry.open_account(parse_account_spec(entry.bytes));
        case EntryKind::connect: return order_entry.connect(entry.subject, !entry.bytes.empty());
        case EntryKind::disconnect: return order_entry.disconnect(entry.subject);
        case EntryKind::messages: return order_entry.receive(entry.subject, entry.bytes);
        case EntryKind::control: try { order_entry.control(parse_statement(entry.bytes));
            } catch (const StatementError&) {
                return;
            }
            return;
        default: return;
    }
}

void Journaler::note(EntryKind kind, std::uint32_t subject, std::string_view bytes) {
    if (journaling_) append_entry(frame, kind, subject, bytes);
}

void Journaler::perform(const Entry& entry) {
    if (entry.kind == EntryKind::receipt || entry.kind == EntryKind::write || entry.kind == EntryKind::hang_up) {
        collect();
        return append_entry(output, entry.kind, entry.subject, entry.bytes);
    }
    note(entry.kind, entry.subject, entry.bytes);
    apply(order_entry_, entry);
}

void Journaler::set_time(Nanos time) {
    if (time != order_entry_.now()) perform({EntryKind::time, 0, wire::bytes_of(wire::U64(time))});
}

std::vector<Report> Journaler::control(const Statement& statement) {
    // Even a statement that fails is noted: it may have given a number to a new name.
    note(EntryKind::control, 0, to_string(statement));
    std::vector<Report> reports = order_entry_.control(statement);
    if (same_word(statement.verb.text, "disconnect")) {
        collect();
        for (const auto& account : order_entry_.accounts()) {
            const std::string& name = statement.words.front().text;
            if (same_word(name, account->spec.port_name()) || same_word(name, account->spec.user)) {
                append_entry(output, EntryKind::drop, account->id);
            }
        }
    }
    return reports;
}

void Journaler::collect() {
    if (std::string& transcript = order_entry_.transcript(); !transcript.empty()) {
        note(EntryKind::transcript, 0, transcript);
        transcript.clear();
    }
    order_entry_.drain_outbox([&](AccountId stream, std::string_view blocks) {
        note(EntryKind::replies, stream, blocks);
        append_entry(output, EntryKind::replies, stream, blocks);
    });
}

}  // namespace venuesim

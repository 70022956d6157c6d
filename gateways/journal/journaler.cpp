#include "gateways/journal/journaler.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "text/line_reader.hpp"

namespace venuesim {

namespace {

/// Counts the refused statement's new names and numbers, without reading it again.
void apply_refusal(OrderEntry& order_entry, std::string_view bytes) {
    Archive archive = Archive::from(bytes);
    archive_new_names(archive, order_entry.venue());
    std::uint32_t ids_taken = 0;
    archive(ids_taken);
    Archive::require(ids_taken <= LineReader::longest_line, "a refused command took too many ids");
    while (ids_taken-- > 0) order_entry.interpreter().names().add_unnamed();
}

SetDate read_day_end(std::string_view bytes) {
    SetDate next{};
    Archive::from(bytes)(next.date, next.trades_anyway);
    return next;
}

bool say_the_same(const Statement& a, const Statement& b) {
    const auto texts = [](const Pair& pair) { return std::tie(pair.name.text, pair.value.text); };
    return a.verb.text == b.verb.text && std::ranges::equal(a.words, b.words, {}, &Word::text, &Word::text) &&
           std::ranges::equal(a.pairs, b.pairs, {}, texts, texts);
}

/// The statement as the journal will have it. JSON can say what no line can, such as a verb with a space in it.
std::string line_for(const Statement& statement) {
    const std::string line = to_string(statement);
    const auto is_control = [](char letter) { return static_cast<unsigned char>(letter) < ' ' && letter != '\t'; };
    if (line.size() <= LineReader::longest_line && std::ranges::none_of(line, is_control) &&
        without_comment(line) == line && !trim(line).empty() && say_the_same(parse_statement(line), statement)) {
        return line;
    }
    throw StatementError(fmt::format("{} cannot be written as one line that says the same", venuesim::quoted(line)),
                         statement.verb.column);
}

}  // namespace

void apply(OrderEntry& order_entry, const Entry& entry) {
    switch (entry.kind) {
        case EntryKind::time: order_entry.set_time(wire::read<wire::U64>(entry.bytes).amount()); return;
        case EntryKind::start: return order_entry.start_day();
        case EntryKind::mirror: return order_entry.mirror_recording();
        case EntryKind::day_end: order_entry.end_day(read_day_end(entry.bytes)); return;
        case EntryKind::refused: return apply_refusal(order_entry, entry.bytes);
        case EntryKind::place: order_entry.records_read = wire::read<wire::U64>(entry.bytes).value(); return;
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
    if (unlikely(days_unseen_ > 0) && entry.kind != EntryKind::open) {
        if (entry.kind == EntryKind::day_seen) --days_unseen_;
        return;
    }
    note(entry.kind, entry.subject, entry.bytes);
    apply(order_entry_, entry);
}

Events Journaler::set_time(Nanos time) {
    if (time != order_entry_.now()) note(EntryKind::time, 0, wire::bytes_of(wire::U64(time)));
    return order_entry_.set_time(time);
}

void Journaler::set_place(std::uint64_t records_read) {
    order_entry_.records_read = records_read;
    note(EntryKind::place, 0, wire::bytes_of(wire::U64(records_read)));
}

Events Journaler::end_day(const SetDate& next) {
    std::string bytes;
    SetDate saved = next;
    Archive::into(bytes)(saved.date, saved.trades_anyway);
    const Events events = order_entry_.end_day(next);
    note(EntryKind::day_end, 0, bytes);
    return events;
}

void Journaler::start_next_day() {
    const std::string ended = format_date(order_entry_.ended_date().value_or(0));
    std::string digits = format_date(order_entry_.venue().date()).substr(2);
    std::erase(digits, '-');
    header.session = header.session_stem + digits;
    for (const auto& account : order_entry_.accounts()) note(EntryKind::open, account->id, serialise(account->spec));
    note_snapshot();
    append_entry(output, EntryKind::new_day, 0, ended + ' ' + header.session);
    ++days_unseen_;
    note(EntryKind::start, 0);
    order_entry_.start_day();
    collect();
}

std::size_t Journaler::note_snapshot() {
    if (!journaling_) return 0;
    collect();
    header.date = format_date(order_entry_.venue().date());
    note(EntryKind::header, 0, serialise(header));
    std::string snapshot;
    Archive archive = Archive::into(snapshot);
    order_entry_.archive(archive);
    note(EntryKind::snapshot, 0, snapshot);
    return snapshot.size();
}

void Journaler::note_refusal(const NameCounts& names, OrderId last_id) {
    auto ids_taken = static_cast<std::uint32_t>(order_entry_.interpreter().names().last_id() - last_id);
    if (ids_taken == 0 && names == count_names(order_entry_.venue())) return;
    std::string bytes;
    Archive archive = Archive::into(bytes);
    archive_new_names(archive, order_entry_.venue(), names);
    archive(ids_taken);
    note(EntryKind::refused, 0, bytes);
}

std::vector<Report> Journaler::control(const Statement& statement) {
    const std::string line = line_for(statement);
    const NameCounts names = count_names(order_entry_.venue());
    const OrderId last_id = order_entry_.interpreter().names().last_id();
    std::vector<Report> reports;
    try {
        reports = order_entry_.control(statement);
    } catch (const StatementError&) {
        note_refusal(names, last_id);
        throw;
    }
    note(EntryKind::control, 0, line);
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
    if (!order_entry_.notices.empty()) output += std::exchange(order_entry_.notices, {});
    order_entry_.drain_outbox([&](AccountId stream, std::string_view blocks) {
        note(EntryKind::replies, stream, blocks);
        append_entry(output, EntryKind::replies, stream, blocks);
    });
}

}  // namespace venuesim

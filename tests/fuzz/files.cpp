// The targets for what users' files hold.
#include <filesystem>

#include "engine/journal/journal_file.hpp"
#include "gateways/journal/recovery.hpp"
#include "gateways/server/protocol_list.hpp"
#include "marketdata/formats/formats.hpp"
#include "orders/base/words.hpp"
#include "orders/venues/builtin.hpp"
#include "scenarios/src/checking/auditor.hpp"
#include "scenarios/src/language/record_statement.hpp"
#include "scenarios/src/replay/blotter.hpp"
#include "scenarios/src/replay/replay.hpp"
#include "tests/fuzz/targets.hpp"
#include "text/encoding.hpp"
#include "text/output.hpp"

namespace venuesim::fuzz {
namespace {

/// The rulebook is fixed, so that no `venue` line can name a file.
struct AuditedVenue {
    static std::string next_rulebook() {
        static std::size_t turn = 0;
        return std::string(rulebook_names()[turn++ % rulebook_names().size()]);
    }

    std::string rulebook = next_rulebook();
    Interpreter interpreter{InterpreterOptions{rulebook}};
    Auditor auditor;
};

const OwnOrders& orders_in_the_way() {
    static const OwnOrders orders = [] {
        Input input("orders", "time 09:30\nbuy a 150 @ 10 tif=ext show=100\nsell b 50 peg=midpoint\nbuy c 9 tif=close");
        return read_own_orders(input);
    }();
    return orders;
}

struct RecordedVenue {
    RecordedVenue() {
        for (const char* line : {"buy a 150 @ 10 tif=ext show=100", "sell b 50 peg=midpoint"})
            interpreter.execute(parse_statement(line));
    }

    Interpreter interpreter;
};

struct RecoveredVenue {
    RecoveredVenue() {
        std::string frame;
        append_entry(frame, EntryKind::header, 0, serialise(JournalHeader{builtin_rulebook("nasdaq"), "FUZZ"}));
        recovery.take_frame(frame);
    }

    Recovery recovery{all_protocols()};
};

bool starts_afresh(std::string_view frame) {
    while (const auto entry = take_entry(frame)) {
        if (entry->kind == EntryKind::header || entry->kind == EntryKind::snapshot) return true;
    }
    return false;
}

}  // namespace

void scenario(std::string_view bytes) {
    auto& venue = reused<AuditedVenue>(16);
    Input input("fuzz", bytes);
    read_script(input, [&](const Statement& statement, std::size_t) {
        venue.interpreter.execute(statement);
        venue.auditor.audit(venue.interpreter.venue(), venue.interpreter.events(),
                            same_word(statement.verb.text, "short"));
    });
}

/// A whole replay needs a venue of its own, so most inputs are played as a live venue plays them.
void recording(std::string_view bytes) {
    Input input("fuzz", bytes);
    if (Input blotter("fuzz", bytes); looks_like_blotter(first_rows(blotter))) read_own_orders(blotter);
    Input book("book", "100100,5,100000,100\n100100,5,100000,1300\n100100,5,100000,200\n");
    MarketDay day("fuzz", open_recording(input, bytes.size() % 8 == 1 ? &book : nullptr), {});
    if (bytes.size() % 9 == 0) {
        ReplayReport report;
        return replay_day(day, 0, std::nullopt, {.orders = bytes.size() % 2 == 0 ? &orders_in_the_way() : nullptr},
                          report);
    }
    Interpreter& interpreter = reused<RecordedVenue>(32).interpreter;
    while (const Record* record = day.next()) {
        if (record->kind == Record::Kind::other) continue;
        const std::string symbol = record->symbol.empty() ? "XYZ" : decode(record->symbol, Encoding::bytes);
        interpreter.execute(to_statement(*record, symbol, false));
    }
}

/// Checksums would stop nearly every mutation, so the bytes are also tried as a frame.
void journal(std::string_view bytes) {
    static const std::string path = std::filesystem::current_path() / "journal";
    Recovery recovery(all_protocols());
    if (bytes.starts_with("venuesim")) {
        write_file(path, bytes);
        read_journal(path, [&](std::string_view frame, std::uint64_t) { recovery.take_frame(frame); });
    } else {
        (starts_afresh(bytes) ? recovery : reused<RecoveredVenue>(200).recovery).take_frame(bytes);
    }
}

/// Whatever loads must go on to trade, end its day and be saved again.
void snapshot(std::string_view bytes) {
    static const Rulebook rules = builtin_rulebook("nasdaq");
    OrderEntry venue(all_protocols(), rules, true, true);
    Archive stored = Archive::from(bytes);
    venue.archive(stored);
    for (const char* line : {"buy fuzz1 900 @ 10.50", "sell fuzz2 900 @ 9.50"}) venue.control(parse_statement(line));
    venue.end_day({venue.venue().date() + 1});
    std::string saved;
    Archive saving = Archive::into(saved);
    venue.archive(saving);
}

}  // namespace venuesim::fuzz

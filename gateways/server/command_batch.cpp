#include "gateways/server/command_batch.hpp"

#include <algorithm>

#include "engine/commands/live_venue.hpp"
#include "engine/commands/rehearsal.hpp"
#include "engine/commands/venue_view.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/drill.hpp"
#include "scenarios/src/language/script.hpp"

namespace venuesim::http {
namespace {

/// The symbol whose book the statement asks for, if that is all that it does.
std::optional<SymbolId> book_asked_for(const Statement& statement, const Interpreter& state) {
    if (!same_word(statement.verb.text, "book") || !statement.words.empty()) return std::nullopt;
    if (statement.pairs.empty()) return state.current_symbol();
    const Pair& pair = statement.pairs.front();
    if (statement.pairs.size() > 1 || !same_word(pair.name.text, "symbol")) return std::nullopt;
    return find_symbol(state.venue(), pair.value.text);
}

bool is_too_long_to_list(SymbolId symbol, const Interpreter& state) {
    return open_order_count(state.venue()) > CommandBatch::most_events &&
           state.view_book(symbol, CommandBatch::most_events).truncated;
}

/// Refuses a drill that is not well formed, or that would do nothing on a venue that was started so.
void vet_drill(const Statement& statement, const ServeConfig& config) {
    const Drill drill = parse_drill(statement);
    if (std::holds_alternative<drill::SpoilPackets>(drill) && !config.has_packet_feed())
        throw StatementError("this venue sends no packets over UDP; start it with --itch HOST:PORT",
                             statement.verb.column);
    if (std::holds_alternative<drill::Flow>(drill) && config.replay)
        throw StatementError("this venue plays a recording, and has no background flow", statement.verb.column);
}

}  // namespace

CommandBatch::CommandBatch(std::string_view body) {
    Input input("body", body);
    read_script(input, [&](const Statement& statement, std::size_t line) {
        if (lines_.size() == most_commands) throw InputError("a request may hold 10,000 commands at most");
        lines_.push_back({statement, line});
    });
    if (lines_.empty()) throw InputError("the body holds no command");
    if (lines_.size() == 1) rehearsed_ = 1;  // A command that fails changes nothing.
}

std::optional<std::string> CommandBatch::take_turn(Desk& desk) {
    const auto deadline = std::chrono::steady_clock::now() + longest_turn;
    const auto has_time = [&] { return std::chrono::steady_clock::now() < deadline; };
    if (rehearsed_ < lines_.size()) {
        if (!stage_) set_stage(desk);
        do {
            rehearse(lines_[rehearsed_], desk);
        } while (++rehearsed_ < lines_.size() && has_time());
        if (rehearsed_ == lines_.size()) stage_.reset();
        return std::nullopt;  // The commands themselves get a whole turn.
    }
    do {
        run(lines_[done_], desk);
    } while (++done_ < lines_.size() && has_time());
    if (done_ < lines_.size()) return std::nullopt;
    return "{\"events\":[" + events_ + (is_truncated_ ? "],\"truncated\":true}\n" : "]}\n");
}

void CommandBatch::set_stage(Desk& desk) {
    const Interpreter& live = desk.journaler.order_entry().interpreter();
    stage_ = std::make_unique<Interpreter>(rulebook_of(live.venue()));
    copy_clock(live.venue(), stage_->venue());
    if (const Nanos now = std::min(desk.clock.now(), whole_day - 1); now > live.venue().now())
        stage_->venue().submit(SetClock{now});
    rehearse({{{"symbol"}, {{live.venue().name(live.current_symbol())}}, {}}}, desk);
}

void CommandBatch::rehearse(const Line& line, const Desk& desk) {
    const Venue& live = desk.journaler.order_entry().venue();
    const auto bring_on = [&](const Word& name) {
        if (on_stage_.insert(lowercase(name.text)).second) copy_symbol(live, stage_->venue(), name.text);
    };
    for (const Word& word : line.statement.words) bring_on(word);
    for (const Pair& pair : line.statement.pairs) bring_on(pair.value);
    try {
        if (is_drill(line.statement)) return vet_drill(line.statement, desk.config);
        if (!book_asked_for(line.statement, *stage_)) stage_->execute(line.statement);
    } catch (const StatementError& error) {
        throw PlacedError("body", line.number, error.column, error.what());
    }
}

void CommandBatch::run(const Line& line, Desk& desk) {
    // Listing a book changes nothing, so it is not done where there is no room for the list.
    const Interpreter& live = desk.journaler.order_entry().interpreter();
    const auto book = book_asked_for(line.statement, live);
    if (book && (is_truncated_ || is_too_long_to_list(*book, live))) {
        is_truncated_ = true;
        return;
    }
    try {
        if (is_drill(line.statement)) vet_drill(line.statement, desk.config);
        for (const Report& report : desk.control(line.statement)) {
            is_truncated_ = is_truncated_ || ++event_count_ > most_events;
            if (!is_truncated_) events_.append(events_.empty() ? "" : ",").append(to_json(report, line.number));
        }
    } catch (const StatementError& error) {
        throw PlacedError("body", line.number, error.column,
                          error.what() + std::string(done_ == 0 ? "" : " (the lines before it were carried out)"));
    }
}

}  // namespace venuesim::http

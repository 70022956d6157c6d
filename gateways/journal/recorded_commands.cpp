#include "gateways/journal/recorded_commands.hpp"

#include <algorithm>

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "orders/state/order.hpp"

namespace venuesim {
namespace {

/// Nothing for one that changes no order.
std::optional<EventKind> kind_of_line(std::string_view line) {
    using enum EventKind;
    static constexpr std::array about_orders{trade,     rejected,  cancelled, routed,         accepted,
                                             posted,    repriced,  replaced,  refilled,       held,
                                             triggered, away_fill, returned,  cancel_pending, cross};
    const std::string_view name = line.substr(2, line.find(' ', 2) - 2);
    const auto* found = std::ranges::find(about_orders, name, word<EventKind>);
    return found != about_orders.end() ? std::optional(*found) : std::nullopt;
}

OrderId id_of(const std::string& name, Interpreter& interpreter) {
    if (interpreter.names().find(name) == 0 && (name == "rec" || name.starts_with("rec:"))) return recorded_id(0);
    if (interpreter.names().find(name) == 0 && name == "nobody") return nobody;
    return interpreter.names().look_up(name, {}, true);
}

Event read_event(EventKind kind, std::string_view line, Interpreter& interpreter) {
    Event event{.kind = kind};
    if (kind == EventKind::cross) return event;
    const Statement statement = parse_statement(line, 2);
    Cursor cursor(statement);
    event.id = id_of(cursor.take("an order"), interpreter);
    if (kind == EventKind::trade) event.other = id_of(cursor.take("a maker"), interpreter);
    if (kind == EventKind::routed || kind == EventKind::away_fill || kind == EventKind::returned)
        event.other = index(interpreter.venue().market(cursor.take("a market")));
    if (kind != EventKind::rejected) event.qty = within(parse_quantity(cursor.take("a size")), 0, highest_quantity);
    const auto read_price = [](std::string_view text) { return within(parse_price(text), 1, highest_price); };
    if (cursor.take_if("@")) event.price = read_price(cursor.take("a price"));
    const bool needs_price = kind == EventKind::trade || kind == EventKind::away_fill || kind == EventKind::posted ||
                             kind == EventKind::repriced || kind == EventKind::refilled;
    if (needs_price && !exists(event.price))
        throw InputError("a recorded event lacks its price: " + venuesim::quoted(line));

    if (needs_price && kind != EventKind::trade) event.shown = event.price;
    for (const auto& [name, value] : cursor.take_settings()) {
        if (name == "shown") event.shown = value == "no" ? no_price : read_price(value);
        if (name == "reason") event.reason = parse_enum<Reason>("reason", value);
        if (name == "priority") event.other = value == "kept" ? 1 : 0;
    }
    return event;
}

/// Earlier releases wrote a FIX quote's numbers as the client had, and kept an entry that had neither side.
std::vector<std::string> bulk_terms(std::string_view line) {
    std::vector<std::string> terms;
    const Statement statement = parse_statement(line);
    for (const Word& each : statement.words) {
        const bool is_number = each.text.find_first_not_of("0123456789.") == std::string::npos;
        terms.push_back(is_number ? format_price(parse_price(each.text)) : each.text);
        if (terms.size() > 3 && terms.back() == "-" && terms[terms.size() - 2] == "-") terms.resize(terms.size() - 3);
    }
    for (const Pair& pair : statement.pairs) terms.push_back(pair.name.text + '=' + pair.value.text);
    return terms;
}

bool is_same_bulk(std::string_view one, std::string_view other) {
    try {
        return one.starts_with("bulk ") && other.starts_with("bulk ") && bulk_terms(one) == bulk_terms(other);
    } catch (const InputError&) {
        return false;
    }
}

}  // namespace

bool RecordedCommand::operator==(const RecordedCommand& other) const {
    return events == other.events && (line == other.line || is_same_bulk(line, other.line));
}

std::vector<RecordedCommand> commands_in(std::string_view transcript) {
    std::vector<RecordedCommand> commands;
    for (const std::string_view line : split(transcript, '\n')) {
        if (line.starts_with("> ") && !commands.empty()) {
            commands.back().events.push_back(line);
        } else if (!line.starts_with("venue ")) {  // That line is the header's doing, and not a command's.
            commands.push_back({line});
        }
    }
    return commands;
}

std::vector<RecordedCommand> only_about_orders(std::vector<RecordedCommand> commands) {
    for (RecordedCommand& command : commands)
        std::erase_if(command.events, [](std::string_view line) { return !kind_of_line(line); });
    return commands;
}

// An order's line begins with its side, id and size, and ends with its port and protocol.
bool is_same_command(std::string_view recorded, std::string_view present) {
    const auto ends_of = [](std::string_view line) {
        std::vector<std::string_view> words = split(line, ' ');
        const std::size_t kept_at_end = !words.empty() && words.back().starts_with("via=") ? 2 : 0;
        if (words.size() > 3 + kept_at_end)
            words.erase(words.begin() + 3, words.end() - static_cast<std::ptrdiff_t>(kept_at_end));
        return words;
    };
    return is_same_bulk(recorded, present) || ends_of(recorded) == ends_of(present);
}

std::vector<Event> read_events(const RecordedCommand& command, Interpreter& interpreter) {
    std::vector<Event> events;
    for (const std::string_view line : command.events) {
        const auto kind = kind_of_line(line);
        // Every side of a bulk message gets a new id, but its name goes to that id only if it is accepted.
        if (kind == EventKind::accepted && command.line.starts_with("bulk "))
            interpreter.names().make_latest_current(Cursor(parse_statement(line, 2)).take("an order"),
                                                    command.line.size());
        if (kind) events.push_back(read_event(*kind, line, interpreter));
    }
    return events;
}

}  // namespace venuesim

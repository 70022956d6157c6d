#include "scenarios/src/language/transcript.hpp"

#include "orders/base/units.hpp"
#include "orders/base/words.hpp"
#include "orders/rulebook/feature_set.hpp"

namespace venuesim {

namespace {

void start(LineWriter& line, std::string_view verb, OrderId id, const OrderNames& names) {
    line.put_word(verb);
    line.put(" ");
    line.put_name(id, names);
}

void put_size(LineWriter& line, Quantity qty) {
    line.put(" ");
    line.put_count(qty);
}

void put_limit(LineWriter& line, Price price) {
    line.put(" @ ");
    line.put_price(price);
}

[[gnu::always_inline]] inline void set(LineWriter& line, std::string_view name, std::string_view value) {
    line.put(" ");
    line.put(name);
    line.put("=");
    line.put_word(value);
}

[[gnu::noinline]] void set_changes(LineWriter& line, const Attributes& before, const Attributes& after) {
    if (before == after) return;
    for (const auto& [name, value] : settings_between(before, after)) set(line, name, value);
}

}  // namespace

const std::string& Transcript::sender_of(const NewOrder& order) {
    Sender& last = last_sender_;
    if (last.firm == order.firm && last.port == order.port && last.via == order.via && !last.text.empty()) {
        return last.text;
    }
    last.firm = order.firm;
    last.port = order.port;
    last.via = order.via;
    append_word(last.text.assign(" firm="), interpreter_.venue().name(order.firm));
    append_word(last.text += " port=", interpreter_.venue().name(order.port));
    return last.text.append(" via=").append(word(order.via)) += '\n';
}

[[gnu::flatten]] void Transcript::write(const NewOrder& order) {
    const Venue& venue = interpreter_.venue();
    const OrderDraft* defaults = interpreter_.port_defaults(order.port);
    start(line_, order.side == Side::buy ? "buy" : word(order.marking), order.id, interpreter_.names());
    put_size(line_, order.qty);
    if (exists(order.price)) put_limit(line_, order.price);
    if (order.type != OrderType::limit || defaults != nullptr) set(line_, "type", word(order.type));
    set(line_, "tif", word(order.tif));
    if (order.capacity != Capacity::by_role || (defaults != nullptr && defaults->capacity))
        set(line_, "capacity", word(order.capacity));
    if (order.attributes || defaults != nullptr) {
        set_changes(line_, defaults != nullptr ? *defaults : no_attributes, attributes_of(order));
    }
    set(line_, "symbol", venue.name(order.symbol));
    line_.put(sender_of(order));
}

void Transcript::write(const Replace& replace) {
    start(line_, "replace", replace.id, interpreter_.names());
    if (replace.qty) put_size(line_, *replace.qty);
    if (replace.price) exists(*replace.price) ? put_limit(line_, *replace.price) : line_.put(" market");
    if (replace.modify) line_.put(" modify");
    const NewOrder present = interpreter_.venue().find(replace.id).value_or(NewOrder{});
    if (replace.type.value_or(present.type) != present.type) set(line_, "type", word(*replace.type));
    if (replace.tif.value_or(present.tif) != present.tif) set(line_, "tif", word(*replace.tif));
    if (replace.marking.value_or(present.marking) != present.marking) set(line_, "side", word(*replace.marking));
    if (replace.attributes) set_changes(line_, attributes_of(present), *replace.attributes);
    line_.put("\n");
}

void Transcript::write(const Cancel& cancel) {
    start(line_, "cancel", cancel.id, interpreter_.names());
    if (cancel.qty) put_size(line_, *cancel.qty);
    line_.put("\n");
}

void Transcript::write(const Bulk& bulk) {
    const Venue& venue = interpreter_.venue();
    line_.put("bulk ");
    line_.put_word(venue.name(bulk.firm));
    for (auto next = bulk.sides.begin(); next != bulk.sides.end();) {
        const SymbolId symbol = next->symbol;
        line_.put(" ");
        line_.put_word(venue.name(symbol));
        for (const Side side : both_sides) {
            if (next == bulk.sides.end() || next->symbol != symbol || next->side != side) {
                line_.put(" -");
                continue;
            }
            put_size(line_, next->qty);
            line_.put("@");
            line_.put_price(next->price);
            ++next;
        }
    }
    set(line_, "port", venue.name(bulk.port));
    if (bulk.post_only) set(line_, "type", word(OrderType::post_only));
    if (bulk.on_lock != OnLock::slide) set(line_, "on-lock", word(bulk.on_lock));
    if (bulk.ioc) set(line_, "tif", word(TimeInForce::ioc));
    const OrderDraft* defaults = interpreter_.port_defaults(bulk.port);
    set_changes(line_, defaults != nullptr ? Attributes{.stp = defaults->stp, .self = defaults->self} : no_attributes,
                {.stp = bulk.stp, .self = bulk.self});
    line_.put("\n");
}

void Transcript::write(const Purge& purge) {
    const Venue& venue = interpreter_.venue();
    line_.put("purge ");
    line_.put_word(venue.name(purge.firm));
    if (purge.root) set(line_, "symbol", venue.name(*purge.root));
    if (purge.port) set(line_, "port", venue.name(*purge.port));
    line_.put(purge.lock_out ? " lockout=yes\n" : "\n");
}

void Transcript::write(const Unlock& unlock) {
    line_.put("unlock ");
    line_.put_word(interpreter_.venue().name(unlock.firm));
    if (unlock.root) set(line_, "symbol", interpreter_.venue().name(*unlock.root));
    line_.put("\n");
}

void Transcript::write(const TakeLocked& request) {
    start(line_, "trade-now", request.id, interpreter_.names());
    line_.put("\n");
}

void Transcript::write(const Disconnect& disconnect) {
    append_word(text() += "disconnect ", interpreter_.venue().name(disconnect.port));
    text() += disconnect.cancel ? " cancel\n" : "\n";
}

void Transcript::write(const SetClock& clock) { text().append("time ").append(format_time(clock.time)) += '\n'; }

void Transcript::write(const SetDate& date) {
    text().append("date ").append(format_date(date.date)) += date.trades_anyway ? " trading=yes\n" : "\n";
}

void Transcript::write(const Statement& statement) { text().append(to_string(statement)) += '\n'; }

void Transcript::write(Events events) {
    for (const Event& event : events) {
        line_.put("> ");
        put_event(line_, event, interpreter_.venue(), interpreter_.names());
        line_.put("\n");
    }
}

std::string without_details(std::string_view transcript) {
    std::string kept;
    for (const std::string_view line : split(transcript, '\n')) {
        if (!line.starts_with("> ") || is_outcome(line.substr(2, line.find(' ', 2) - 2))) kept.append(line) += '\n';
    }
    return kept;
}

}  // namespace venuesim

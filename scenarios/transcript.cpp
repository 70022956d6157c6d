#include "scenarios/transcript.hpp"

#include "orders/features.hpp"
#include "orders/units.hpp"
#include "orders/words.hpp"

namespace venuesim {

void Transcript::start(std::string_view verb, OrderId id) {
    text.append(verb) += ' ';
    append_word(text, interpreter_.names().name_of(id));
}

void Transcript::set(std::string_view name, std::string_view value) {
    (text += ' ').append(name) += '=';
    append_word(text, value);
}

void Transcript::set_changes(const Attributes& before, const Attributes& after) {
    if (before == after) return;
    for (const auto& [name, value] : settings_between(before, after)) set(name, value);
}

void Transcript::write(const NewOrder& order) {
    const Venue& venue = interpreter_.venue();
    const OrderDraft* defaults = interpreter_.port_defaults(order.port);
    start(order.side == Side::buy ? "buy" : word(order.marking), order.id);
    (text += ' ') += std::to_string(order.qty);
    if (exists(order.price)) text.append(" @ ").append(format_price(order.price));
    if (order.type != OrderType::limit || defaults != nullptr) set("type", word(order.type));
    set("tif", word(order.tif));
    if (order.attributes || defaults != nullptr) {
        set_changes(defaults != nullptr ? *defaults : no_attributes, attributes_of(order));
    }
    set("symbol", venue.name(order.symbol));
    set("firm", venue.name(order.firm));
    set("port", venue.name(order.port));
    set("via", word(order.via));
    text += '\n';
}

void Transcript::write(const Replace& replace) {
    start("replace", replace.id);
    if (replace.qty) (text += ' ') += std::to_string(*replace.qty);
    if (replace.price) text += exists(*replace.price) ? " @ " + format_price(*replace.price) : " market";
    if (replace.modify) text += " modify";
    const NewOrder present = interpreter_.venue().find(replace.id).value_or(NewOrder{});
    if (replace.type.value_or(present.type) != present.type) set("type", word(*replace.type));
    if (replace.tif.value_or(present.tif) != present.tif) set("tif", word(*replace.tif));
    if (replace.marking.value_or(present.marking) != present.marking) set("side", word(*replace.marking));
    if (replace.attributes) set_changes(attributes_of(present), *replace.attributes);
    text += '\n';
}

void Transcript::write(const Cancel& cancel) {
    start("cancel", cancel.id);
    if (cancel.qty) (text += ' ') += std::to_string(*cancel.qty);
    text += '\n';
}

void Transcript::write(const TakeLocked& request) {
    start("trade-now", request.id);
    text += '\n';
}

void Transcript::write(const Disconnect& disconnect) {
    append_word(text += "disconnect ", interpreter_.venue().name(disconnect.port));
    text += disconnect.cancel ? " cancel\n" : "\n";
}

void Transcript::write(const SetClock& clock) { text.append("time ").append(format_time(clock.time)) += '\n'; }

void Transcript::write(const Statement& statement) { text.append(to_string(statement)) += '\n'; }

void Transcript::write(Events events) {
    for (const Event& event : events) {
        append_text(text += "> ", event, interpreter_.venue(), interpreter_.names());
        text += '\n';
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

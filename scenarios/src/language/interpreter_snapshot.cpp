// What the language adds to a snapshot of its venue.
#include "engine/commands/inspection.hpp"
#include "engine/commands/venue_view.hpp"
#include "engine/journal/snapshot.hpp"
#include "engine/journal/snapshot_fields.hpp"
#include "engine/recorded/record_player.hpp"
#include "scenarios/src/language/interpreter.hpp"

namespace venuesim {
namespace {

/// As a `port` command would give them.
Settings settings_of_port(const OrderDraft& draft) {
    Settings settings = settings_between(no_attributes, draft);
    settings.push_back({"type", std::string(word(draft.type))});
    if (draft.tif) settings.push_back({"tif", std::string(word(*draft.tif))});
    if (draft.via) settings.push_back({"via", std::string(word(*draft.via))});
    if (draft.capacity) settings.push_back({"capacity", std::string(word(*draft.capacity))});
    settings.push_back({"firm", draft.firm});
    settings.push_back({"symbol", draft.symbol});
    return settings;
}

void archive_port_defaults(Archive& archive, std::map<PortId, OrderDraft>& defaults) {
    std::vector<PortId> ports;
    ports.reserve(defaults.size());
    for (const auto& [port, draft] : defaults) ports.push_back(port);
    archive(ports);
    for (const PortId port : ports) {
        Settings settings = archive.is_loading() ? Settings{} : settings_of_port(defaults[port]);
        archive.section([&] { archive_settings(archive, settings); });
        if (archive.is_loading()) defaults[port] = with_attributes({}, settings);
    }
}

void archive_statement(Archive& archive, Statement& statement) {
    archive(statement.verb.text);
    statement.words.resize(archive.count(statement.words.size()));
    for (Word& each : statement.words) archive(each.text);
    statement.pairs.resize(archive.count(statement.pairs.size()));
    for (Pair& pair : statement.pairs) archive(pair.name.text, pair.value.text);
    Archive::require(!same_word(statement.verb.text, "venue"), "a venue is chosen twice");
}

void archive_player(Archive& archive, Venue& venue, std::shared_ptr<RecordPlayer>& player) {
    bool has_player = player != nullptr;
    archive(has_player);
    if (!archive.is_loading()) {
        if (has_player) archive(*player);
        return;
    }
    Archive::require(has_player || !follows_recording(venue), "a recording has no player");
    if (has_player) player = std::make_shared<RecordPlayer>(venue, archive);
}

}  // namespace

void Interpreter::archive(Archive& archive) {
    archive.section([&] {
        archive_venue(archive, venue_);
        archive(current_symbol_, names_date_);
        Archive::require(index(current_symbol_) < symbol_count(venue_), "the current symbol is not there");
        names_.archive(archive, symbol_count(venue_));
        archive_port_defaults(archive, port_defaults_);
        archive_player(archive, venue_, recorded_);
        preamble_.resize(archive.count(preamble_.size()));
        for (Statement& statement : preamble_) archive.section([&] { archive_statement(archive, statement); });
    });
    if (archive.is_loading()) events_ = {};
}

}  // namespace venuesim

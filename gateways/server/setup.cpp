#include "gateways/server/setup.hpp"

#include <filesystem>

#include <fcntl.h>
#include <fmt/format.h>
#include <zlib.h>

#include "engine/commands/rulebook_file.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/script.hpp"
#include "text/descriptor.hpp"

namespace venuesim {
namespace {

/// Tells a changed input from the same one, wherever it lies.
class Fingerprint {
public:
    void add(std::string_view bytes) {
        checksum_ = crc32_z(checksum_, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
        size_ += bytes.size();
    }

    void add_file(const std::string& path) {
        const Descriptor file(path, O_RDONLY);
        std::string bytes;
        for (std::uint64_t offset = 0; file.read_at(offset, 1U << 20U, bytes), !bytes.empty(); offset += bytes.size())
            add(bytes);
    }

    [[nodiscard]] std::string text() const { return size_ == 0 ? "" : fmt::format("{}:{:08x}", size_, checksum_); }

private:
    uLong checksum_ = 0;
    std::uint64_t size_ = 0;
};

void choose_rulebook(Setup& setup, const std::string& name, const std::filesystem::path& folder) {
    setup.header.rules = load_rulebook(name, folder);
    setup.names_rulebook = true;
    setup.rulebook_is_built_in = !names_a_file(name);
}

void read_statements(const ServeConfig& config, Setup& setup) {
    Input input(config.setup);
    Fingerprint fingerprint;
    read_script(
        input,
        [&](const Statement& statement, std::size_t line) {
            if (same_word(statement.verb.text, "scenario")) {
                if (!setup.statements.empty()) throw InputError("a setup file holds one scenario");
            } else if (same_word(statement.verb.text, "venue")) {
                Cursor cursor(statement);
                const std::string& name = cursor.take("a name, such as nasdaq");
                if (config.venue.empty())
                    choose_rulebook(setup, name, std::filesystem::path(config.setup).parent_path());
                setup.own_settings = cursor.take_settings();
                setup.header.rules = with_settings(setup.header.rules, setup.own_settings);
            } else {
                setup.statements.emplace_back(statement, line);
                fingerprint.add(to_string(statement) + '\n');
            }
        },
        nullptr, Includes::followed);
    setup.header.setup = fingerprint.text();
}

}  // namespace

Setup read_setup(const ServeConfig& config) {
    Setup setup;
    JournalHeader& header = setup.header;
    header.rules = load_rulebook("nasdaq");
    if (!config.venue.empty()) choose_rulebook(setup, config.venue, {});
    if (!config.setup.empty()) read_statements(config, setup);
    header.release = this_release();
    header.any_symbol = config.symbols.empty();
    header.symbols = fmt::format("{}", fmt::join(config.symbols, ","));
    if (config.replay && !config.journal.empty()) {
        Fingerprint fingerprint;
        for (const std::string& path : {config.replay->flow, config.replay->book, config.replay->quotes}) {
            if (!path.empty()) fingerprint.add_file(path);
        }
        header.recording = fingerprint.text();
    }
    return setup;
}

}  // namespace venuesim

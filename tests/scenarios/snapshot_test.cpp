// `run --check` saves and loads its second venue between commands. These tests put it to work, and try the loader.
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include <doctest/doctest.h>

#include "engine/commands/live_state.hpp"
#include "engine/commands/live_venue.hpp"
#include "engine/commands/rulebook_file.hpp"
#include "engine/commands/venue_view.hpp"
#include "orders/base/archive.hpp"
#include "orders/base/random.hpp"
#include "scenarios/src/checking/auditor.hpp"
#include "scenarios/src/generators/dense_flow.hpp"

namespace venuesim {
namespace {

std::filesystem::path source_root() { return std::filesystem::path(__FILE__).parent_path() / "../.."; }

std::string bytes_in(const std::filesystem::path& path) {
    std::ostringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    return bytes.str();
}

std::string snapshot_of(Interpreter& state) {
    std::string bytes;
    Archive archive = Archive::into(bytes);
    state.archive(archive);
    return bytes;
}

void load_snapshot(Interpreter& state, std::string_view bytes) {
    Archive archive = Archive::from(bytes);
    state.archive(archive);
}

std::vector<Statement> statements_in(const std::string& text) {
    std::vector<Statement> statements;
    Input input("text", text);
    read_script(input, [&](const Statement& statement, std::size_t) {
        if (statement.verb.text != "scenario") statements.push_back(statement);
    });
    return statements;
}

/// A dense scenario in which shares go away for a while, some orders last overnight, and the clock passes midnights.
std::string dense_days(std::uint64_t seed, std::string_view venue, std::size_t commands) {
    Random random(seed);
    std::string text;
    std::istringstream lines(dense_scenario(seed, venue, commands));
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("venue ")) line += " gtc=yes gtd=yes";
        const bool is_order = line.starts_with("buy ") || line.starts_with("sell ") || line.starts_with("short ");
        if (is_order && line.find("tif=") == std::string::npos)
            line += random.pick({"", " tif=gtc", " tif=gtc", " tif=gtd expire=2026-01-07"});
        if (is_order && random.chance(2))
            text += random.pick({"wait 24h\n", "wait 12h\nsale 10.00\nresume\nwait 12h\n", "market NYSE latency=2s\n"});
        if (!line.starts_with("time ")) text += line + '\n';
    }
    return text;
}

/// VENUESIM_SNAPSHOT_ROUNDS makes the random tests that many times longer.
std::uint64_t snapshot_rounds() {
    const char* text = std::getenv("VENUESIM_SNAPSHOT_ROUNDS");  // NOLINT(concurrency-mt-unsafe)
    return text != nullptr ? std::stoull(text) : 1;
}

/// Loads the bytes if it can, and then runs the statements. Either may refuse, and neither may do worse.
bool survives_damage(const Rulebook& rules, std::string_view bytes, std::span<const Statement> statements) {
    Interpreter state({}, rules);
    try {
        load_snapshot(state, bytes);
    } catch (const InputError&) {
        return false;
    }
    for (const Statement& statement : statements) {
        try {
            state.execute(statement);
        } catch (const StatementError&) {
            continue;
        }
    }
    return true;
}

}  // namespace

TEST_CASE("a snapshot after every command of dense days changes no event") {
    for (std::uint64_t seed = 1; seed <= snapshot_rounds(); ++seed) {
        for (const std::string_view venue : {"nasdaq", "psx", "nyse", "cboe", "plain"}) {
            CAPTURE(seed);
            CAPTURE(venue);
            Input input("dense", dense_days(seed, venue, 120));
            CheckingListener checker(input.name(), {});
            checker.check_snapshots();
            CHECK_NOTHROW(run_script(input, {}, checker));
        }
    }
}

TEST_CASE("a damaged snapshot is refused, or gives a venue that works") {
    std::size_t loaded = 0;
    for (std::uint64_t seed = 1; seed <= snapshot_rounds(); ++seed) {
        for (const std::string_view venue : {"nasdaq", "nyse", "cboe", "plain"}) {
            std::vector<Statement> statements = statements_in(dense_days(seed, venue, 80));
            statements.push_back(parse_statement("wait 72h"));
            const std::span later = std::span(statements).last(20);
            Interpreter state;
            for (const Statement& statement : std::span(statements).first(statements.size() - later.size()))
                state.execute(statement);
            const std::string sound = snapshot_of(state);
            const Rulebook& rules = standing_rulebook_of(state.venue());
            CHECK_FALSE(survives_damage(rules, "", {}));
            CHECK_FALSE(survives_damage(rules, std::string_view(sound).substr(0, sound.size() - 1), {}));

            Random random(seed);
            for (int trial = 0; trial < 30; ++trial) {
                std::string bytes = sound;
                for (std::int64_t left = random.between(1, 3); left > 0; --left) {
                    char& byte = bytes[random.between(0, std::ssize(bytes) - 1)];
                    byte = static_cast<char>(byte ^
                                             (random.chance(70) ? 2 * random.between(1, 7) : random.between(1, 255)));
                }
                loaded += survives_damage(rules, bytes, later) ? 1 : 0;
            }
        }
    }
    CHECK(loaded > 0);
}

TEST_CASE("loading causes no event and no display change, and saving again gives the same bytes") {
    Interpreter state;
    for (const Statement& statement : statements_in(dense_days(7, "nyse", 100))) state.execute(statement);
    const std::string bytes = snapshot_of(state);

    Interpreter loaded({}, standing_rulebook_of(state.venue()));
    const std::vector<DisplayChange>& changes = watch_display(loaded.venue());
    load_snapshot(loaded, bytes);
    CHECK(loaded.events().empty());
    CHECK(changes.empty());
    CHECK(snapshot_of(loaded) == bytes);
    const auto what = [](const DisplayChange& slice) { return std::tuple(slice.id, slice.qty, slice.shown); };
    CHECK(std::ranges::equal(displays_of(loaded.venue()), displays_of(state.venue()), {}, what, what));
    CHECK_THROWS_AS(load_snapshot(loaded, bytes), InputError);
}

TEST_CASE("a stored snapshot of version 1 still opens, and goes on as it did") {
    const std::filesystem::path folder = source_root() / "tests/samples/snapshot-v1";
    Interpreter state({}, load_rulebook((folder / "rulebook.json").string()));
    load_snapshot(state, bytes_in(folder / "snapshot"));
    const std::string expected = bytes_in(folder / "after.scn");
    std::string actual;
    for (const Statement& statement : statements_in(expected)) {
        actual += to_string(statement) + '\n';
        for (const Report& report : state.execute(statement))
            actual += is_outcome(report.kind) ? "> " + to_text(report) + '\n' : "";
    }
    CHECK(actual == expected);
}

}  // namespace venuesim

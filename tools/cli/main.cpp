// The command line's names and help. This is the only file that includes CLI11, which is slow to compile.
#include <cstdio>
#include <iostream>
#include <sstream>
#include <utility>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "gateways/server/protocol_list.hpp"
#include "orders/base/words.hpp"
#include "orders/venues/builtin.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

std::string venue_help() {
    std::string help = "The rulebook: ";
    for (const std::string_view name : rulebook_names()) help.append(name).append(", ");
    return help + "or a JSON file";
}

/// Adds a command that calls `action` with its options and leaves the exit status in `status`.
template <class Options>
std::pair<CLI::App&, Options&> add_command(CLI::App& app, const char* name, const char* summary, const char* example,
                                           int (*action)(const Options&), int& status) {
    const auto options = std::make_shared<Options>();
    CLI::App* command = app.add_subcommand(name, summary);
    command->footer(std::string("Example:\n  venuesim ") + example);
    command->callback([options, action, &status] { status = action(*options); });
    return {*command, *options};
}

void add_choice(CLI::App& command, const char* flag, std::string& value, const char* help,
                const std::vector<std::string>& choices) {
    command.add_option(flag, value, help)
        ->transform(CLI::IsMember(choices, CLI::ignore_case).description(""))
        ->type_name(CLI::detail::join(choices, "|"));
}

void add_engine_options(CLI::App& command, auto& engine, std::string& timeout) {
    command.add_option("--engine", engine, "Another engine: a command to start, fix://HOST:PORT or ouch5://HOST:PORT")
        ->type_name("CMD");
    command.add_option("--timeout", timeout, "How long that engine may take over a command (5s)")->type_name("TIME");
}

void add_run(CLI::App& app, int& status) {
    auto [command, options] = add_command(app, "run", "Run scenarios and print their events",
                                          "run --explain scenarios/psx/pegging.scn", run, status);
    command.add_option("FILE", options.files, "Scenario (.scn) or JSON Lines files; - is standard input")->required();
    command.add_option("--venue", options.venue, venue_help() + "; overrides the files' own");
    add_choice(command, "--format", options.format, "How to print the events", {"text", "jsonl", "csv"});
    command.add_flag("--explain", options.explain, "Give the rule and the reason under each event");
    command.add_flag("--check", options.check, "Check the engine's invariants after every command");
    command.add_option("--html", options.html, "Also write a web page that needs no other file")->type_name("OUT");
}

void add_test(CLI::App& app, int& status) {
    auto [command, options] = add_command(app, "test", "Check scenarios against their '>' lines",
                                          "test scenarios --junit results.xml", test, status);
    command.add_option("PATH", options.paths, "Files, or folders of .scn files; - is standard input")->required();
    command.add_option("--venue", options.venue, venue_help() + "; overrides the files' own");
    command.add_option("-k", options.filter, "Only the scenarios with this in their title or path")->type_name("TEXT");
    add_engine_options(command, options.engine, options.timeout);
    command.add_option("--known", options.known, "The titles of scenarios that are known to fail, one a line")
        ->type_name("FILE");
    command.add_flag("--update", options.update, "Rewrite the '>' lines that fail, or with --known that list");
    command.add_option("--html", options.html, "Also write a web page: each rule's verdict, and each failure")
        ->type_name("OUT");
    command.add_flag("--coverage", options.coverage, "List the rules that were exercised, and those never reached");
    command.add_option("--junit", options.junit, "Also write the results to this file as JUnit XML")->type_name("OUT");
}

void add_compare(CLI::App& app, int& status) {
    auto [command, options] =
        add_command(app, "compare", "Look for a difference from another engine, and shrink it to a test",
                    "compare --engine './my-engine' --save found.scn", compare, status);
    add_engine_options(command, options.engine, options.timeout);
    command.get_option("--engine")->required();
    command.add_option("--venue", options.venue, venue_help() + "; plain by default");
    command.add_option("--seed", options.seed, "The same seed gives the same scenarios (1)")->type_name("N");
    command.add_option("--commands", options.commands, "How many (100,000)")->type_name("N");
    command.add_option("--save", options.save, "Where a difference is saved (difference-SEED.scn)")->type_name("FILE");
}

void add_engine(CLI::App& app, int& status) {
    auto [command, options] = add_command(app, "engine", "Answer JSON commands, as an engine under test must",
                                          "engine --venue nasdaq < commands.jsonl", engine, status);
    command.add_option("--venue", options.venue, venue_help() + "; overrides the commands' own");
    add_command(app, "features", "List the words by which an engine says what it can do", "features", features, status);
}

void add_diff(CLI::App& app, int& status) {
    auto [command, options] =
        add_command(app, "diff", "Run one flow under two rulebooks, and show where they part",
                    "diff scenarios/cboe/cancel-replace.scn --venue cboe-before --venue cboe", diff, status);
    command.add_option("PATH", options.paths, "Files, or folders of .scn files; - is standard input")->required();
    command.add_option("--venue", options.venues, venue_help() + "; give two")->allow_extra_args(false);
}

void add_generate(CLI::App& app, int& status) {
    auto [command, options] = add_command(app, "generate", "Write a random scenario",
                                          "generate --seed 7 --venue psx | venuesim run --check -", generate, status);
    command.add_option("--seed", options.seed, "The same seed gives the same output (1)")->type_name("N");
    add_choice(command, "--style", options.style,
               "Features that collide, flow like a market's, or a day of that flow as ITCH",
               {"dense", "realistic", "itch"});
    command.add_option("--venue", options.venue, venue_help());
    command.add_option("--commands", options.commands, "How many (200, or 200,000 for ITCH)")->type_name("N");
    command.add_option("--symbols", options.symbols, "The symbols of realistic flow and ITCH, or how many (XYZ)")
        ->type_name("A,B|N");
}

void add_rules(CLI::App& app, int& status) {
    auto [command, options] = add_command(app, "rules", "List a venue's rules, their sources and their settings",
                                          "rules --venue psx", rules, status);
    command.add_option("NAME", options.rule, "Only this rule, with an example");
    command.add_option("--venue", options.venue, venue_help());
    add_choice(command, "--format", options.format, "JSON can be edited and used as a venue", {"text", "json"});
}

void add_replay(CLI::App& app, int& status) {
    auto [command, options] =
        add_command(app, "replay", "Replay recorded order flow through the matching core",
                    "replay 01302020.NASDAQ_ITCH50.gz --symbols AAPL --with orders.csv", replay, status);
    command.add_option("FILE", options.files,
                       "ITCH 5.0, a capture of it, LOBSTER, or Databento MBO as CSV or DBN; plain, gzip or Zstandard; "
                       "- is standard input");
    command.add_flag("--demo", options.demo, "Replay a generated day, with some sample orders");
    command.add_option("--with", options.with, "Your orders: a scenario, JSON Lines, a CSV blotter or a FIX log")
        ->type_name("ORDERS");
    command.add_option("--latency", options.latency, "How long your orders take to arrive, such as 250us")
        ->type_name("TIME");
    command
        .add_option("--fees", options.fees, "Dollars a share, such as take=0.003,add=-0.002; the venue's by default")
        ->type_name("LIST");
    command.add_option("--quotes", options.quotes, "The other markets' quotes, TAQ style")->type_name("FILE");
    command.add_option("--venue", options.venue, venue_help());
    command.add_option("--from", options.from, "Before this, only build the books")->type_name("HH:MM:SS");
    command.add_option("--to", options.to, "Stop here")->type_name("HH:MM:SS");
    command.add_option("--depth", options.depth, "Write the ten best levels after each message as CSV")
        ->type_name("OUT");
    command.add_flag("--explain", options.explain, "List each event of your orders with its rule");
    command.add_option("--html", options.html, "Also write a web page that needs no other file")->type_name("OUT");
    add_choice(command, "--format", options.format, "How to print the report", {"text", "json", "csv"});
    add_choice(command, "--rank", options.rank, "Queue orders by arrival or by order number", {"arrival", "reference"});
    command.add_option("--symbols", options.symbols, "Replay only these")->type_name("A,B");
}

void add_serve(CLI::App& app, int& status) {
    auto [command, options] = add_command(app, "serve", "Run a live venue for OUCH, RASH and FIX clients",
                                          "serve --venue psx --symbols AAPL,MSFT --journal today", serve, status);
    command.add_option("--venue", options.venue, venue_help());
    command.add_option("--symbols", options.symbols, "List only these; otherwise any symbol is taken")
        ->type_name("A,B");
    command.add_option("--setup", options.setup, "A scenario to run before opening")->type_name("FILE.scn");
    command.add_option("--config", options.config, "Accounts, and the token for HTTP")->type_name("FILE.json");
    command.add_option("--journal", options.journal, "Record everything here, and carry on from what is there")
        ->type_name("DIR");
    command.add_flag("--sync", options.sync, "Make the journal survive a power cut too");
    command.add_option("--keep-days", options.keep_days, "Keep only this many past days in the journal (all)")
        ->type_name("N");
    command.add_option("--archive", options.archive, "Move the other past days here, instead of deleting them")
        ->type_name("DIR");
    command.add_option("--date", options.date, "The first day (2026-01-05, or today with --clock wall)")
        ->type_name("YYYY-MM-DD");
    command.add_option("--clock", options.clock, "When the clock starts (10:00:00)")->type_name("HH:MM:SS|wall");
    command.add_option("--speed", options.speed, "How fast the clock runs (1); at 0 only commands move it")
        ->type_name("N");
    command.add_option("--flow", options.flow, "Run background flow from this seed, to trade against")
        ->type_name("SEED");
    command.add_option("--replay", options.replay, "Play this recording, from its start or from --clock")
        ->type_name("FILE");
    command.add_option("--quotes", options.quotes, "Play these quotes as the other markets")->type_name("FILE");
    add_choice(command, "--rank", options.rank, "Queue recorded orders by arrival or by order number",
               {"arrival", "reference"});
    command.add_option("--bind", options.bind, "The address to listen on (127.0.0.1)")->type_name("ADDRESS");
    std::vector<std::pair<std::string, std::string>> ports;
    for (const WireProtocol& protocol : protocols_with_ports())
        ports.emplace_back(protocol.flag, fmt::format("{} ({})", protocol.title, protocol.usual_port));
    ports.front().second += ". Port 0 picks a free one; with no port flag, all open on their defaults";
    ports.insert(ports.end(), {{"itch-requests", "MoldUDP64 re-requests (15006)"},
                               {"glimpse", "GLIMPSE snapshots of the book (15007)"},
                               {"pitch-gap", "Gap requests for PITCH (15011)"},
                               {"pitch-spin", "Spins of the book for PITCH (15012)"},
                               {"http", "Control over HTTP (15080)"}});
    for (const auto& [flag, help] : ports) {
        command.add_option("--" + flag, options.ports[flag] = -1, help)
            ->check(CLI::Range(0, 65'535).description(""))
            ->type_name("PORT");
    }
    command.add_option("--itch", options.itch, "Send ITCH over MoldUDP64 here (127.0.0.1:15005)")
        ->type_name("HOST:PORT");
    command.add_option("--itch-b", options.itch_b, "Send the same packets here too, as a second line")
        ->type_name("HOST:PORT");
    command.add_option("--itch-file", options.itch_file, "Write ITCH to this file")->type_name("FILE");
    command.add_option("--pitch", options.pitch, "Send an options venue's Multicast PITCH here (127.0.0.1:15010)")
        ->type_name("HOST:PORT");
    command.add_option("--pitch-resend", options.pitch_resend, "Send the messages of a gap here (where --pitch goes)")
        ->type_name("HOST:PORT");
    add_choice(command, "--fix-dialect", options.fix_dialect, "Whose FIX to speak",
               {"standard", "nasdaq", "flite", "nyse", "cboe"});
    command.add_option("--log", options.log, "Append the log to this file, in place of standard error")
        ->type_name("FILE");
    command.add_option("--idle-timeout", options.idle_timeout, "How long a silent client is kept, such as 15s; or off");
    command.add_flag("--log-messages", options.log_messages, "Log every message too, decoded");
    command.add_flag("--busy-poll", options.busy_poll, "Never sleep: lower latency for two busy processors");
    command.add_option("--pin", options.pin, "Processors for the matching thread and the gateway thread")
        ->type_name("N[,M]");
}

void add_journal(CLI::App& app, int& status) {
    auto [command, options] =
        add_command(app, "journal", "Re-run a journal and compare its events, or write it as a scenario",
                    "journal export today > today.scn", journal, status);
    add_choice(command, "ACTION", options.action, "What to do", {"verify", "export"});
    command.get_option("ACTION")->required();
    command.add_option("DIR", options.folder, "The journal's folder")->required();
}

void add_explore(CLI::App& app, int& status) {
    auto [command, options] = add_command(app, "explore", "See it match, in a web page with lessons",
                                          "explore scenarios/psx/pegging.scn", explore, status);
    command.add_option("FILE", options.file, "A scenario to start from; it is not changed");
    command.add_option("--port", options.port, "On loopback; by default a free one")
        ->check(CLI::Range(0, 65'535).description(""))
        ->type_name("PORT");
    command.add_flag("--no-browser", options.no_browser, "Only print the address");
}

void add_shell(CLI::App& app, int& status) {
    auto [command, options] =
        add_command(app, "shell", "Type orders at a prompt, and see the book", "shell --venue nyse", shell, status);
    command.add_option("--venue", options.venue, venue_help());
}

void require_known_command(const CLI::App& app, std::string_view name) {
    std::vector<std::string_view> names;
    for (const CLI::App* command : app.get_subcommands({})) names.emplace_back(command->get_name());
    if (!name.starts_with('-')) parse_word("command", name, names);
}

int dispatch(int argc, char** argv) {
    if (argc < 2) return run_example();
    if (argv[1] == std::string_view("batch")) hand_over_batch({argv + 1, argv + argc});
    CLI::App app("An executable rulebook of US exchanges, which tells you which rule caused each outcome.", "venuesim");
    app.set_version_flag("--version", "venuesim " VENUESIM_VERSION);
    app.footer(
        "Example:\n  venuesim run --explain scenarios/psx/pegging.scn\n\n"
        "Exit status: 0 success, 1 a test or comparison failed, 2 unusable input.");
    app.require_subcommand(1);
    int status = exit_success;
    for (const auto add : {add_run, add_test, add_compare, add_engine, add_diff, add_generate, add_rules, add_replay,
                           add_serve, add_journal, add_explore, add_shell}) {
        add(app, status);
    }
    app.add_subcommand("batch", "Replay many days and settings on a cluster (needs the Python package)");
    require_known_command(app, argv[1]);
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        std::ostringstream complaint;
        const bool is_mistake = app.exit(error, std::cout, complaint) != 0;
        print_error(complaint.str());
        return is_mistake ? exit_unusable : exit_success;
    }
    return status;
}

}  // namespace
}  // namespace venuesim::cli

int main(int argc, char** argv) {
    try {
        const int status = venuesim::cli::dispatch(argc, argv);
        if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
            throw std::runtime_error("cannot write to standard output");
        }
        return status;
    } catch (const std::exception& error) {
        std::fflush(stdout);
        venuesim::cli::print_notice(error.what());
        return venuesim::cli::exit_unusable;
    }
}

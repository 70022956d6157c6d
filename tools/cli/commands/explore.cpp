#include <csignal>
#include <filesystem>

#include <fmt/core.h>
#include <spawn.h>
#include <unistd.h>

#include "gateways/explorer/page.hpp"
#include "text/line_reader.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/terminal.hpp"

namespace venuesim::cli {
namespace {

std::string read_source(const std::string& path) {
    Input input(path);
    std::string source;
    for (LineReader lines(input); lines.next();) {
        source.append(lines.text()) += '\n';
        if (source.size() > http::Server::largest_body) {
            throw lines.error("the page edits 1 MiB at most; try 'venuesim run --html'");
        }
    }
    return source;
}

/// It is no loss if this fails: the address has been printed.
void open_browser(std::string address) {
#ifdef __APPLE__
    std::string opener = "open";
#else
    std::string opener = "xdg-open";
#endif
    const std::array<char*, 3> arguments{opener.data(), address.data(), nullptr};
    pid_t child = 0;
    posix_spawnp(&child, opener.c_str(), nullptr, nullptr, arguments.data(), environ);
}

}  // namespace

int explore(const ExploreOptions& options) {
    const Explorer explorer{false, options.file.empty() ? "" : read_source(options.file),
                            options.file.empty() ? "" : std::filesystem::absolute(options.file).parent_path().string()};
    std::signal(SIGPIPE, SIG_IGN);
    http::Server server("127.0.0.1", options.port, {}, [&](const http::Request& request, const http::Reply& reply) {
        reply(Explorer::serves(request.path) ? explorer.respond(request)
                                             : http::error_response(404, "the page is at /"));
    });
    const std::string address = fmt::format("http://127.0.0.1:{}/", server.port());
    print_line(address);
    std::fflush(stdout);
    print_notice("the explorer is at that address; Ctrl-C stops it");
    if (!options.no_browser && isatty(STDOUT_FILENO) != 0) open_browser(address);
    server.run();
    return exit_success;
}

}  // namespace venuesim::cli

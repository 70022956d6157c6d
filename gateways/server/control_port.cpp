#include "gateways/server/control_port.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "engine/commands/live_venue.hpp"
#include "engine/commands/venue_view.hpp"
#include "gateways/explorer/page.hpp"
#include "gateways/server/sequencer.hpp"
#include "gateways/server/views.hpp"
#include "orders/base/words.hpp"
#include "scenarios/src/language/script.hpp"

namespace venuesim::http {
namespace {

constexpr std::size_t most_statements = 10'000;

using Statements = std::vector<std::pair<Statement, std::size_t>>;

Statements parse_body(const Request& request) {
    Statements statements;
    Input input("body", request.body);
    read_script(input, [&](const Statement& statement, std::size_t line) {
        if (statements.size() == most_statements) throw InputError("a request may hold 10,000 commands at most");
        statements.emplace_back(statement, line);
    });
    if (statements.empty()) throw InputError("the body holds no command");
    return statements;
}

/// Tries the statements on an empty venue first, so that a mistake in one stops them all.
void rehearse(const Statements& statements, const OrderEntry& order_entry) {
    Interpreter scratch(rulebook_of(order_entry.venue()));
    copy_clock(order_entry.venue(), scratch.venue());
    for (const auto& [statement, line] : statements) {
        try {
            scratch.execute(statement);
        } catch (const StatementError& error) {
            throw PlacedError("body", line, error.column, error.what());
        }
    }
}

Response run_commands(const Statements& statements, Desk& desk) {
    if (statements.size() > 1) rehearse(statements, desk.journaler.order_entry());
    std::string events;
    for (const auto& [statement, line] : statements) {
        try {
            for (const Report& report : desk.control(statement)) {
                events += (events.empty() ? "" : ",") + to_json(report, line);
            }
        } catch (const StatementError& error) {
            const bool is_first = &statement == &statements.front().first;
            throw PlacedError("body", line, error.column,
                              error.what() + std::string(is_first ? "" : " (the lines before it were carried out)"));
        }
    }
    return {200, "{\"events\":[" + events + "]}\n"};
}

struct View {
    std::string_view name;
    Response (*show)(const Request&, const OrderEntry&, Nanos now);
};

constexpr auto views = std::to_array<View>({{"/status", status_view},
                                            {"/book", book_view},
                                            {"/orders", orders_view},
                                            {"/exposure", exposure_view},
                                            {"/metrics", metrics_view},
                                            {Server::watched_path, live_view}});

void route(Sequencer& sequencer, const Request& request, Reply reply) {
    if (request.path == "/") return reply(Explorer{.is_live = true}.respond(request));
    std::function<Response(Desk&)> work;
    const auto* view = std::ranges::find(views, request.path, &View::name);
    if (view != views.end()) {
        if (request.method != "GET") return reply(error_response(405, "use GET"));
        work = [view, request](Desk& desk) {
            return view->show(request, desk.journaler.order_entry(), desk.clock.now());
        };
    } else if (request.path == "/commands") {
        if (request.method != "POST") return reply(error_response(405, "use POST"));
        work = [statements = parse_body(request)](Desk& desk) { return run_commands(statements, desk); };
    } else {
        return reply(error_response(
            404, "the routes are POST /commands, and GET /, /status, /book, /orders, /exposure and /metrics"));
    }
    sequencer.call([work = std::move(work), reply = std::move(reply)](Desk& desk) mutable -> std::function<void()> {
        Response response;
        try {
            response = work(desk);
        } catch (const InputError& error) {
            response = error_response(400, error.what());
        }
        return [reply = std::move(reply), response = std::move(response)] { reply(response); };
    });
}

}  // namespace

ControlPort::ControlPort(const std::string& address, int port, std::string token, Sequencer& sequencer)
    : Server(address, port, std::move(token), [&sequencer](const Request& request, const Reply& reply) {
          try {
              route(sequencer, request, reply);
          } catch (const InputError& error) {
              reply(error_response(400, error.what()));
          }
      }) {}

}  // namespace venuesim::http

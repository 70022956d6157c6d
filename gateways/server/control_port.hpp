// Control of a live venue over HTTP. docs/reference/serve.md lists the routes.
#pragma once

#include <deque>
#include <optional>

#include "gateways/http/http.hpp"

namespace venuesim {
class Connections;
class Sequencer;
struct Desk;
}  // namespace venuesim

namespace venuesim::http {

class ControlPort : public Server {
public:
    /// Runs a function on the gateway thread.
    using AskGateways = std::function<void(std::function<void(Connections&)>)>;

    ControlPort(const std::string& address, int port, std::string token, Sequencer& sequencer, AskGateways ask_gateways,
                AccessLog log = {});

private:
    /// A turn on the matching thread. It gives nothing if it needs another.
    using Turn = std::function<std::optional<Response>(Desk&)>;

    struct Job {
        Request request;
        Reply reply;
        Turn turn;  ///< Empty until the job is at the front.
    };
    /// Only the job at the front goes to the matching thread, so however many wait, the gateways' clients get their
    /// turns.
    using Lane = std::deque<Job>;

    void route(Request request, const Reply& reply);
    void start(Lane& lane);
    void take_turn(Lane& lane);
    void show_traffic();

    Sequencer& sequencer_;
    AskGateways ask_gateways_;
    Lane traffic_views_;
    Lane views_;
    Lane commands_;
};

}  // namespace venuesim::http

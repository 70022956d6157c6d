// Control of a live venue over HTTP. docs/serve.md lists the routes.
#pragma once

#include "gateways/http/http.hpp"

namespace venuesim {
class Sequencer;
}

namespace venuesim::http {

class ControlPort : public Server {
public:
    ControlPort(const std::string& address, int port, std::string token, Sequencer& sequencer);
};

}  // namespace venuesim::http

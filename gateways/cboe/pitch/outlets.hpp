// The ways by which the feed leaves a live venue, on the gateway thread.
#pragma once

#include <optional>

#include "gateways/cboe/pitch/gap_server.hpp"
#include "gateways/cboe/pitch/spin_server.hpp"

namespace venuesim::pitch {

class Outlets {
public:
    /// With no `destination` there is only the spin server. An empty `gap_destination` is the same as `destination`.
    Outlets(net::Network& network, Connections& connections, const std::string& destination,
            const std::string& gap_destination);

    /// These return the port. The first needs a destination.
    int open_gap_server(int port);
    int open_spin_server(int port);

    void publish();
    void start_day();
    void end_session();
    /// Returns false if no spin is being made.
    bool work_on_spin();

private:
    [[nodiscard]] const MessageLog& log() const;

    net::Network& network_;
    Connections& connections_;
    std::optional<Publisher> publisher_;
    std::optional<GapServer> gap_server_;
    SpinServer spin_server_{log()};
};

}  // namespace venuesim::pitch

#include "gateways/cboe/pitch/outlets.hpp"

#include "gateways/cboe/pitch/feed.hpp"

namespace venuesim::pitch {

Outlets::Outlets(net::Network& network, Connections& connections, const std::string& destination,
                 const std::string& gap_destination)
    : network_(network), connections_(connections) {
    if (destination.empty()) return;
    const auto open_line = [&](const std::string& to) -> net::Datagrams& {
        return network.open_datagrams(0, to, [](std::string_view) { return std::string(); });
    };
    net::Datagrams& line = open_line(destination);
    Publisher& publisher = publisher_.emplace(line, gap_destination.empty() ? line : open_line(gap_destination), log());
    publisher.copies_of_next_packet = [this] { return connections_.copies_of_next_packet(stream); };
    network.every_tick([&publisher](net::Clock::time_point now) { publisher.tick(now); });
}

const MessageLog& Outlets::log() const { return connections_.streams[stream].replies; }

int Outlets::open_gap_server(int port) {
    if (!publisher_) throw InputError("--pitch-gap needs --pitch");
    GapServer& server = gap_server_.emplace(*publisher_);
    return network_.listen(port, [this, &server](net::Link& link) { return server.make_session(connections_, link); });
}

int Outlets::open_spin_server(int port) {
    return network_.listen(port, [this](net::Link& link) { return spin_server_.make_session(connections_, link); });
}

void Outlets::publish() {
    if (publisher_) publisher_->publish();
}

void Outlets::start_day() {
    if (publisher_) publisher_->start_day(log());
    if (gap_server_) gap_server_->start_day();
    spin_server_.start_day(log());
}

void Outlets::end_session() {
    if (publisher_) publisher_->end_session();
}

bool Outlets::work_on_spin() {
    if (!spin_server_.has_work()) return false;
    if (spin_server_.work()) connections_.pump_readers(stream);
    return true;
}

}  // namespace venuesim::pitch

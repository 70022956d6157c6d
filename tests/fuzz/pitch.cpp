#include "tests/fuzz/pitch.hpp"

#include <filesystem>

#include "gateways/cboe/pitch/describe.hpp"
#include "gateways/cboe/pitch/feed.hpp"
#include "gateways/cboe/pitch/gap_server.hpp"
#include "gateways/cboe/pitch/packet.hpp"
#include "gateways/cboe/pitch/spin_server.hpp"
#include "gateways/server/protocol_list.hpp"
#include "gateways/session/order_entry.hpp"
#include "orders/venues/builtin.hpp"
#include "tests/fuzz/targets.hpp"

namespace venuesim::fuzz {
namespace {

struct Nowhere final : net::Link, net::Datagrams {
    void write(std::string_view) override {}
    [[nodiscard]] std::size_t unsent() const override { return 0; }
    void close() override {}
    void resume() override {}
    void send(std::string_view) override {}
    [[nodiscard]] int port() const override { return 0; }
};

struct PitchServers {
    PitchServers() {
        OrderEntry venue(all_protocols(), builtin_rulebook("cboe"), true, false);
        for (const char* line : {"chain A expiry=2026-12-18 strikes=1..40 step=1", "buy a 5 @ 1.00 symbol=XYZ"})
            venue.control(parse_statement(line));
        venue.drain_outbox([&](AccountId id, std::string_view blocks) { streams[id].replies.append(blocks); });
        publisher.publish();
    }

    Streams streams{std::filesystem::temp_directory_path().string()};
    Connections connections{streams, {}, "FUZZ", [](const std::string&) {}};
    Nowhere nowhere;
    pitch::Publisher publisher{nowhere, nowhere, streams[pitch::stream].replies};
    pitch::GapServer gaps{publisher};
    pitch::SpinServer spins{streams[pitch::stream].replies};
};

/// Nothing that a connection sends may stop a live venue, so even an InputError is a finding.
// NOLINTNEXTLINE(bugprone-exception-escape)
void talk(PitchServers& servers, ClientSession& session, std::string_view bytes) noexcept {
    session.on_data(bytes);
    while (servers.spins.has_work()) {
        if (servers.spins.work()) session.pump();
    }
    session.on_tick(net::Clock::now() + std::chrono::seconds(2));
    session.on_close();
}

}  // namespace

/// An input of even length has a login put in front of it.
void pitch_connections(std::string_view bytes) {
    auto& servers = reused<PitchServers>(1'000);
    std::string sent = bytes.size() % 2 == 0 ? pitch::Packet().add(pitch::encoded(pitch::Login{})).bytes() : "";
    sent += bytes;
    talk(servers, *servers.gaps.make_session(servers.connections, servers.nowhere), sent);
    talk(servers, *servers.spins.make_session(servers.connections, servers.nowhere), sent);
    pitch::describe(true, bytes);
}

}  // namespace venuesim::fuzz

// One life of `venuesim serve`, from its start to its crash or stop: all of it but the sockets and the threads.
#pragma once

#include <list>

#include "gateways/server/sequencer.hpp"
#include "gateways/session/connections.hpp"
#include "tests/simulation/client.hpp"

namespace venuesim::simulation {

/// A connection whose bytes move only when they are told to, and in pieces of any size.
class Pipe final : public net::Link {
public:
    Pipe(Connections& connections, Client& its_client);

    void write(std::string_view bytes) override { in_transit_ += bytes; }
    [[nodiscard]] std::size_t unsent() const override { return in_transit_.size(); }
    void close() override { is_closing_ = true; }
    void resume() override {}

    /// Each moves up to `most` bytes, and says whether it has moved any.
    bool to_venue(std::size_t most);
    bool to_client(std::size_t most);
    /// The same for a venue that has died.
    void flush(std::size_t most);
    [[nodiscard]] bool is_done() const { return is_closing_ && in_transit_.empty(); }

    Client& client;
    const std::unique_ptr<ClientSession> session;

private:
    std::string in_transit_;
    std::string unused_;
    bool is_closing_ = false;
};

class Process {
public:
    /// This and the calls below throw InputError if the disk fails.
    Process(const ServeConfig& config, const Notify& notify);

    [[nodiscard]] Pipe* pipe_of(const Client& client);
    void connect(Client& client, Random& random);
    void disconnect(const Client& client);
    /// As the control port would. `on_reply` is called when its reply would leave.
    void control(const std::string& line, const std::function<void(Instant)>& on_reply);

    void call(Call call) { sequencer_.call(std::move(call)); }

    void match() { sequencer_.step(); }
    /// Hands the gateways one batch of output, if there is one.
    bool deliver();
    /// Runs until every byte has been sent, answered and read.
    void settle();
    void stop();

    [[nodiscard]] const Venue& venue() const { return start_up_.journaler().order_entry().venue(); }

private:
    StartUp start_up_;
    std::unique_ptr<Playback> playback_;
    Sequencer sequencer_;
    Connections connections_;
    std::list<Pipe> pipes_;
};

}  // namespace venuesim::simulation

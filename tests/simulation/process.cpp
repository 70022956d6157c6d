#include "tests/simulation/process.hpp"

#include <algorithm>

#include "gateways/server/protocol_list.hpp"

namespace venuesim::simulation {
namespace {

constexpr std::size_t everything = std::string::npos;

std::string take_front(std::string& bytes, std::size_t most) {
    std::string front = bytes.substr(0, most);
    bytes.erase(0, front.size());
    return front;
}

}  // namespace

Pipe::Pipe(Connections& connections, Client& its_client)
    : client(its_client), session(all_protocols().of(client.wire).make_session(connections, *this)) {
    client.input.clear();
    client.output.clear();
}

bool Pipe::to_venue(std::size_t most) {
    if (is_closing_ || client.output.empty() || !session->wants_input()) return false;
    unused_ += take_front(client.output, most);
    unused_.erase(0, session->on_data(unused_));
    return true;
}

bool Pipe::to_client(std::size_t most) {
    if (in_transit_.empty()) return false;
    flush(most);
    if (!is_closing_) session->on_written();
    return true;
}

void Pipe::flush(std::size_t most) {
    client.input += take_front(in_transit_, most);
    client.read();
}

Process::Process(const ServeConfig& config, const Notify& notify)
    : start_up_(config, notify),
      playback_(make_playback(config, start_up_.journaler(), notify)),
      sequencer_(config, start_up_, playback_.get(), notify, [] {}),
      connections_(start_up_.streams, config.access, start_up_.journaler().header.session,
                   [this](std::string entries) { sequencer_.submit(std::move(entries)); }) {
    sequencer_.start();
    while (deliver()) {
    }
}

Pipe* Process::pipe_of(const Client& client) {
    const auto found = std::ranges::find(pipes_, &client, [](const Pipe& pipe) { return &pipe.client; });
    return found != pipes_.end() ? &*found : nullptr;
}

void Process::connect(Client& client, Random& random) {
    Pipe& pipe = pipes_.emplace_back(connections_, client);
    client.log_in(connections_.session_name, random);
    pipe.to_venue(everything);
}

void Process::disconnect(const Client& client) {
    const Pipe* pipe = pipe_of(client);
    pipe->session->on_close();
    pipes_.remove_if([&](const Pipe& each) { return &each == pipe; });
}

void Process::control(const std::string& line, const std::function<void(Instant)>& on_reply) {
    sequencer_.call([line, on_reply](Desk& desk) -> std::function<void()> {
        try {
            desk.control(parse_statement(line));
        } catch (const StatementError&) {
            return [] {};  // A refused command is part of the test: no restart may carry it out.
        }
        return [on_reply, reached = instant_of(desk.journaler.order_entry().venue())] { on_reply(reached); };
    });
}

bool Process::deliver() {
    std::string entries;
    if (!sequencer_.take_output(entries)) return false;
    connections_.deliver(entries);
    return true;
}

void Process::settle() {
    for (bool has_moved = true; has_moved;) {
        match();
        has_moved = connections_.awaited_receipts > 0;
        while (deliver()) has_moved = true;
        for (auto pipe = pipes_.begin(); pipe != pipes_.end();) {
            Pipe& each = *pipe++;
            if (each.to_client(everything) || each.to_venue(everything)) has_moved = true;
            if (each.is_done()) disconnect(each.client);
        }
    }
}

void Process::stop() {
    sequencer_.stop();
    while (sequencer_.step()) {
    }
}

}  // namespace venuesim::simulation

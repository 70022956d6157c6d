#include "gateways/nasdaq/soup/session.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <utility>

#include <fmt/core.h>

#include "gateways/nasdaq/soup/packets.hpp"

namespace venuesim::soup {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t longest_packet = 1'024;
constexpr auto heartbeat_after = 700ms;  // So that a tick finds it due within the second.
constexpr auto silence_timeout = 15s;

class SoupSession final : public ClientSession {
public:
    SoupSession(Connections& connections, net::Link& connection, Wire wire, const WireProtocol& protocol)
        : ClientSession(connections, connection, wire), protocol_(protocol) {}

    std::size_t on_data(std::string_view bytes) override {
        has_heard_ = true;
        std::string_view rest = bytes;
        while (!finished_ && rest.size() >= sizeof(wire::U16)) {
            const std::size_t length = wire::read<wire::U16>(rest).value();
            const bool is_debug = rest.size() <= sizeof(wire::U16) || rest[sizeof(wire::U16)] == '+';
            if (length == 0 || (length > longest_packet && !is_debug)) {
                finish(fmt::format("a packet of {} bytes is not allowed", length));
                break;
            }
            const auto packet = wire::take_block(rest);
            if (!packet) break;
            handle(packet->front(), *packet);
        }
        flush_messages();
        return bytes.size() - rest.size();
    }

    void pump() override {
        while (stream_ != nullptr && link.unsent() < most_unsent && cursor_.offset < stream_->replies.end().offset) {
            packets_.clear();
            std::string_view blocks = stream_->replies.blocks_at(cursor_);
            if (wire_ != Wire::itch) trace_blocks(false, blocks);
            while (!blocks.empty()) wire::append_block(packets_, "S", MessageLog::take(blocks, cursor_));
            write(packets_);
        }
        if (!finished_ && has_sent_whole_day()) {
            send("Z");
            finish_quietly("the day has ended");
        }
    }

    void on_written() override {
        // While it is not being read, a client shows that it is alive by reading.
        if (!wants_input()) has_heard_ = true;
        ClientSession::on_written();
    }

    void on_tick(net::Clock::time_point now) override {
        if (std::exchange(has_heard_, false) || in_flight_ > 0) heard_at_ = now;
        if (std::exchange(has_spoken_, false)) spoke_at_ = now;
        if (stream_ == nullptr && now - opened_at_ > login_timeout) return drop("no login came in 30 seconds");
        if (stream_ != nullptr && now - heard_at_ > silence_timeout) return drop("it was silent for 15 seconds");
        if (stream_ != nullptr && now - spoke_at_ >= heartbeat_after && link.unsent() == 0) {
            send("H");
            has_spoken_ = false;
            spoke_at_ = now;
        }
    }

    void say_goodbye(bool for_good) override {
        if (for_good && stream_ != nullptr && !has_sent_whole_day()) send("Z");
    }

private:
    void handle(char type, std::string_view packet) {
        if (type == '+' || type == 'R') return;
        if (type == 'O') return finish_quietly("the client logged out");
        if (stream_ == nullptr) return type == 'L' ? log_in(packet) : finish("the first packet is not a login");
        if (type != 'U' || !protocol_.is_well_formed(packet.substr(1))) {
            return finish("the packet is not a message of this protocol, or has the wrong length");
        }
        if (!day_has_ended_) wire::append_block(messages_, packet.substr(1));
    }

    void log_in(std::string_view packet) {
        if (packet.size() != sizeof(LoginRequest) &&
            packet.size() != sizeof(LoginRequest) + LoginRequest::timeout_size) {
            return finish(fmt::format("a login cannot have {} bytes", packet.size()));
        }
        const auto request = wire::read<LoginRequest>(packet);
        user_ = unpadded(request.user.value());
        const auto [spec, refusal] = connections_.policy.admit({wire_, user_}, unpadded(request.password.value()));
        const bool anyone_may_listen = wire_ == Wire::itch && connections_.policy.accounts.empty();
        if (!spec && !anyone_may_listen) return refuse("JA", refusal);

        const std::string_view session = unpadded(request.session.value());
        const std::string_view digits = unpadded(request.sequence.value());
        if (!session.empty() && session != connections_.session_name) {
            return refuse("JS",
                          fmt::format("it asks for session {}, and this is {}", session, connections_.session_name));
        }
        if (digits.find_first_not_of("0123456789") != std::string_view::npos) {
            return refuse("JS", "its sequence number is not a number");
        }
        const auto account = wire_ == Wire::itch ? feed_stream : connections_.account_for(*spec);
        if (!account) return refuse("JS", "there are too many accounts");

        // The newer connection wins, since the older may be dead without either end knowing.
        for (const auto& readers = connections_.streams[*account].readers; wire_ != Wire::itch && !readers.empty();) {
            readers.back()->drop("the account has logged in again from " + link.peer());
        }
        std::uint64_t first = 0;
        std::from_chars(digits.data(), digits.data() + digits.size(), first);
        attach(*account, first != 0 ? first : std::numeric_limits<std::uint64_t>::max(),
               spec && spec->cancel_on_disconnect);
        log(fmt::format("logged in, at message {}", cursor_.number));
        send(wire::bytes_of(LoginAccepted{'A', fmt::format("{:>10}", connections_.session_name),
                                          fmt::format("{:>20}", cursor_.number)}));
        pump();
    }

    void refuse(std::string_view packet, std::string_view reason) {
        log_refusal(reason);
        send(packet);
        finish({});
    }

    void finish_quietly(std::string_view reason) {
        note_goodbye(reason);
        finish({});
    }

    /// Reads no more. The connection closes once the messages before this have had their replies.
    void finish(std::string_view complaint) {
        finished_ = true;
        note_ending(complaint);
        if (stream_ == nullptr) return link.close();
        flush_messages();
        std::string entries;
        std::string packet;
        if (!complaint.empty()) wire::append_block(packet, "+", complaint);
        append_entry(entries, EntryKind::write, number, packet);
        append_entry(entries, EntryKind::hang_up, number);
        submit(std::move(entries));
    }

    [[nodiscard]] bool wants_input() const override { return !finished_ && ClientSession::wants_input(); }

    void flush_messages() {
        if (messages_.empty()) return;
        trace_blocks(true, messages_);
        std::string entries;
        entries.reserve(messages_.size() + 2 * sizeof(EntryHeader));
        append_entry(entries, EntryKind::messages, account_, messages_);
        messages_.clear();
        submit(std::move(entries));
    }

    void send(std::string_view packet) {
        packets_.clear();
        wire::append_block(packets_, packet);
        write(packets_);
    }

    void write(std::string_view bytes) {
        link.write(bytes);
        has_spoken_ = true;
    }

    const WireProtocol& protocol_;
    bool finished_ = false;
    // Set by traffic and turned into times by the tick, so that no message has to read the clock.
    bool has_heard_ = false;
    bool has_spoken_ = false;
    net::Clock::time_point heard_at_ = opened_at_;
    net::Clock::time_point spoke_at_ = opened_at_;
    std::string messages_;
    std::string packets_;
};

}  // namespace

std::unique_ptr<ClientSession> make_session(Connections& connections, net::Link& link, Wire wire,
                                            const WireProtocol& protocol) {
    return std::make_unique<SoupSession>(connections, link, wire, protocol);
}

}  // namespace venuesim::soup

#include "gateways/nasdaq/soup/session.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <utility>

#include <fmt/core.h>

#include "gateways/nasdaq/soup/hints.hpp"
#include "gateways/nasdaq/soup/packets.hpp"
#include "orders/base/words.hpp"

namespace venuesim::soup {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t longest_packet = 1'024;
constexpr auto heartbeat_after = 700ms;  // So that a tick finds it due within the second.
constexpr auto usual_idle_timeout = 15s;
constexpr auto time_for_snapshot = 5min;

class SoupSession final : public ClientSession {
public:
    SoupSession(Connections& connections, net::Link& connection, Wire wire, const WireProtocol& protocol,
                SnapshotSource source = {})
        : ClientSession(connections, connection, wire), protocol_(protocol), snapshot_source_(std::move(source)) {}

    std::size_t on_data(std::string_view bytes) override {
        has_heard_ = true;
        std::string_view rest = bytes;
        while (!finished_ && rest.size() >= sizeof(wire::U16)) {
            const std::size_t length = wire::read<wire::U16>(rest).value();
            const bool is_debug = rest.size() <= sizeof(wire::U16) || rest[sizeof(wire::U16)] == '+';
            if (length == 0 || (length > longest_packet && !is_debug)) {
                finish(why_not_a_packet(wire_, rest));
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
        if (snapshot_source_ && stream_ != nullptr) pump_snapshot();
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
        const std::chrono::milliseconds patience = connections_.idle_timeout.value_or(usual_idle_timeout);
        if (stream_ != nullptr && patience > 0ms && now - heard_at_ > patience) {
            return give_up(
                fmt::format("it was silent for {} seconds; a client sends a heartbeat each second, and --idle-timeout "
                            "sets how long the venue waits",
                            std::chrono::duration<double>(patience).count()));
        }
        if (snapshot_ && now - opened_at_ > time_for_snapshot)
            return give_up("it has not read its snapshot in five minutes");
        if (stream_ != nullptr && now - spoke_at_ >= heartbeat_after && link.unsent() == 0) {
            send("H");
            has_spoken_ = false;
            spoke_at_ = now;
        }
    }

    void say_goodbye(bool for_good) override {
        if (for_good && stream_ != nullptr && !has_sent_whole_day()) send("Z");
    }

    /// A Debug packet. A client that is behind with its reading does without.
    void tell(std::string_view text) override {
        if (link.unsent() < most_unsent) send(std::string("+").append(text));
    }

private:
    void handle(char type, std::string_view packet) {
        if (type == '+' || type == 'R') return;
        if (type == 'O') return finish_quietly("the client logged out");
        if (stream_ == nullptr) return type == 'L' ? log_in(packet) : finish("the first packet is not a login");
        if (type == 'L') return finish("it has logged in already");
        if (type != 'U')
            return finish("a client's messages go in packets of type U, not " + quoted(packet.substr(0, 1)));
        if (!protocol_.is_well_formed(packet.substr(1))) return finish(why_not_a_message(wire_, packet.substr(1)));
        if (day_has_ended_) return note_problem("a message is ignored, because its session's day has ended");
        wire::append_block(messages_, packet.substr(1));
    }

    void log_in(std::string_view packet) {
        if (packet.size() != sizeof(LoginRequest) &&
            packet.size() != sizeof(LoginRequest) + LoginRequest::timeout_size) {
            return finish(
                fmt::format("a login cannot have {} bytes; it has 47, or 52 in SoupBinTCP 4.1", packet.size()));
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
                          fmt::format("it asks for session {}, and this is {}", session, connections_.session_name),
                          "each day has a new session, and a blank name joins the present one");
        }
        if (digits.find_first_not_of("0123456789") != std::string_view::npos) {
            return refuse("JS", "its sequence number is not a number");
        }
        std::uint64_t first = 0;
        std::from_chars(digits.data(), digits.data() + digits.size(), first);
        if (snapshot_source_) {
            if (first != 1) return refuse("JS", "a GLIMPSE login must ask for sequence number 1");
            snapshot_ = snapshot_source_();
            if (!snapshot_) return refuse("JS", "too many GLIMPSE snapshots are still being read; try again soon");
        }
        const auto account = wire_ == Wire::itch ? feed_stream : connections_.account_for(*spec);
        if (!account) return refuse("JS", "there are too many accounts");

        // The newer connection wins, since the older may be dead without either end knowing.
        for (const auto& readers = connections_.streams[*account].readers; wire_ != Wire::itch && !readers.empty();) {
            const std::string reason = "the account has logged in again from " + link.peer();
            readers.back()->tell(reason);
            readers.back()->drop(reason);
        }
        attach(*account, first != 0 ? first : std::numeric_limits<std::uint64_t>::max(),
               spec && spec->cancel_on_disconnect);
        log(snapshot_ ? "logged in, for a GLIMPSE snapshot" : fmt::format("logged in, at message {}", cursor_.number));
        send(wire::bytes_of(LoginAccepted{'A', fmt::format("{:>10}", connections_.session_name),
                                          fmt::format("{:>20}", cursor_.number)}));
        if (first > cursor_.number) {
            note_problem(
                fmt::format("it asks for message {}, and the next is {}; a venue that restarts without --journal "
                            "counts from 1 again",
                            first, cursor_.number));
        }
        pump();
    }

    void pump_snapshot() {
        cursor_ = stream_->replies.end();
        while (snapshot_ && !finished_ && link.unsent() < most_unsent && parts_sent_ < snapshot_->parts.size()) {
            packets_.clear();
            std::string_view blocks = snapshot_->parts[parts_sent_++];
            while (const auto message = wire::take_block(blocks)) wire::append_block(packets_, "S", *message);
            write(packets_);
            if (snapshot_->is_whole && parts_sent_ == snapshot_->parts.size()) snapshot_.reset();
        }
    }

    void give_up(std::string_view reason) {
        tell(reason);
        drop(reason);
    }

    /// Some clients take any first packet for the answer, so the reason comes second. A stranger learns nothing of
    /// users.
    void refuse(std::string_view packet, std::string_view reason, std::string_view hint = {}) {
        log_refusal(reason);
        if (!hint.empty()) log(fmt::format("hint: {}", hint));
        send(packet);
        if (packet != "JA") tell(hint.empty() ? std::string(reason) : fmt::format("{}; {}", reason, hint));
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
        if (stream_ == nullptr) {
            if (!complaint.empty()) tell(complaint);
            return link.close();
        }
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
    const SnapshotSource snapshot_source_;            ///< Only GLIMPSE has one.
    std::shared_ptr<const itch::Snapshot> snapshot_;  ///< Until it has been sent.
    std::size_t parts_sent_ = 0;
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

std::unique_ptr<ClientSession> make_glimpse_session(Connections& connections, net::Link& link,
                                                    const WireProtocol& protocol, SnapshotSource source) {
    return std::make_unique<SoupSession>(connections, link, Wire::itch, protocol, std::move(source));
}

}  // namespace venuesim::soup

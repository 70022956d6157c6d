#include "gateways/fix/session.hpp"

#include <algorithm>
#include <utility>

#include "gateways/fix/orders.hpp"
#include "gateways/fix/quickfix/session_layer.hpp"

namespace venuesim::fix {
namespace {

constexpr std::uint64_t largest_resend = 64U << 20U;
/// QuickFIX keeps in memory whatever arrives ahead of a gap.
constexpr std::size_t most_out_of_sequence = 4U << 20U;
constexpr std::size_t most_garbage = 1U << 20U;
constexpr int replies_at_a_time = 256;

Nanos utc_now() {
    return std::chrono::duration_cast<std::chrono::nanoseconds>(std::chrono::system_clock::now().time_since_epoch())
        .count();
}

// Every message takes its number here, then goes through the journal, and only then to the socket. So
// after a crash no number is used twice, and whatever a client has seen can be resent.
class FixSession final : public ClientSession, EngineHost {
public:
    using ClientSession::ClientSession;

    std::size_t on_data(std::string_view bytes) override {
        std::string_view rest = bytes;
        while (!finished_ && !rest.empty()) {
            const Framing framing = frame(rest);
            if (framing.state == Framing::State::partial) break;
            if (framing.state == Framing::State::whole) {
                receive(rest.substr(0, framing.size));
            } else {
                garbage_ += framing.size;
                if (!engine_ || framing.state == Framing::State::too_long || garbage_ > most_garbage) {
                    give_up("a message is garbled or too long");
                }
            }
            rest.remove_prefix(framing.size);
        }
        pump();
        return bytes.size() - rest.size();
    }

    /// Replies wait in the stream while the client is away, and go out as new messages once it is back.
    void pump() override {
        const auto can_send = [&] {
            return is_live() && engine_->is_logged_on() && cursor_.offset < stream_->replies.end().offset;
        };
        for (int sent = 0; sent < replies_at_a_time && in_flight_ < 4 && link.unsent() < most_unsent && can_send();
             ++sent) {
            std::string_view blocks = stream_->replies.blocks_at(cursor_);
            const std::string body(MessageLog::take(blocks, cursor_));
            stream_->fix_next_reply = cursor_.number;
            send(body);
        }
        flush();
    }

    [[nodiscard]] bool wants_input() const override {
        return !finished_ && link.unsent() < 16 * most_unsent && ClientSession::wants_input();
    }

    void on_tick(net::Clock::time_point now) override {
        const bool logged_on = is_live() && engine_->is_logged_on();
        if (logged_on) engine_->tick();
        flush();
        if (!logged_on && now - opened_at_ > login_timeout && in_flight_ == 0) drop();
    }

    void say_goodbye(bool) override {
        if (is_live()) give_up("the venue is stopping");
        flush();
    }

private:
    [[nodiscard]] bool is_live() const { return stream_ != nullptr && !finished_; }

    void receive(std::string_view message) {
        if (!engine_ && !open(Message(message))) return give_up({});
        if (stream_ == nullptr) return give_up({});
        const int expected = stream_->fix_next_inbound;
        engine_->receive(std::string(message));
        out_of_sequence_ = stream_->fix_next_inbound == expected ? out_of_sequence_ + message.size() : 0;
        if (out_of_sequence_ > most_out_of_sequence) give_up("too many messages out of sequence");
    }

    bool open(const Message& logon) {
        const std::string version(logon[begin_string]);
        const std::string target(logon[target_comp_id]);
        if (logon[msg_type] != "A" || (version != "FIX.4.2" && version != "FIX.4.4") || !is_valid_user(target)) {
            return false;
        }
        const AccountSpec login{Wire::fix, std::string(logon[sender_comp_id]), {}, version, target};
        const auto spec = connections_.policy.admit(login, logon.has(password) ? logon[password] : logon[raw_data]);
        const auto account = spec ? connections_.account_for(*spec) : std::nullopt;
        if (!account || !connections_.streams[*account].readers.empty()) return false;

        dialect_ = connections_.streams[*account].spec.dialect;
        const bool asks_to_cancel =
            dialect_ == Dialect::nyse && logon.has(password) && logon.letter(raw_data, '0') != '0';
        attach(*account, connections_.streams[*account].fix_next_reply, spec->cancel_on_disconnect || asks_to_cancel);
        EngineHost& host = *this;
        engine_ = std::make_unique<Engine>(host, version, target, login.user, dialect_ == Dialect::nasdaq);
        return true;
    }

    void give_up(const std::string& reason) {
        if (is_live() && engine_->is_logged_on()) engine_->log_out(reason);
        hang_up();
    }

    void send(std::string_view body) {
        const Message message(body);
        Engine::Fields fields;
        fields.reserve(message.fields().size() + 3);
        for (const auto& [tag, value] : message.fields()) fields.emplace_back(tag, value);
        if (message[msg_type] == "8") fields.emplace_back(transact_time, format_timestamp(utc_now(), 3));
        if (message[msg_type] == "8" && dialect_ == Dialect::nyse) {
            for (const int tag : {nyse_send_time, nyse_transact_time}) {
                fields.emplace_back(tag, format_timestamp(utc_now(), 9));
            }
        }
        engine_->send(fields);
    }

    void flush() {
        if (!outgoing_.empty()) append_entry(entries_, EntryKind::write, number, std::exchange(outgoing_, {}));
        if (finished_ && !std::exchange(hung_up_, true)) append_entry(entries_, EntryKind::hang_up, number);
        if (!entries_.empty()) submit(std::exchange(entries_, {}));
    }

    // What QuickFIX calls.

    void deliver(const std::string& bytes) override {
        const Message message(bytes);
        if (const auto fault = check_format(message, dialect_)) {
            Builder reject("3");
            reject.add(ref_seq_num, message[msg_seq_num])
                .add_number(ref_tag_id, fault->tag)
                .add(ref_msg_type, message[msg_type].substr(0, 8));
            return send(reject.add_number(session_reject_reason, fault->reason).add(text, fault->text).bytes);
        }
        std::string block;
        wire::append_block(block, bytes);
        append_entry(entries_, EntryKind::messages, account_, block);
    }

    void transmit(const std::string& bytes) override { outgoing_ += bytes; }
    void hang_up() override { finished_ = true; }

    void store(const std::string& message) override {
        std::string record(wire::bytes_of(FixProgress{stream_->fix_next_inbound, stream_->fix_next_reply}));
        wire::append_block(record, message);
        stream_->fix_sent.append(std::string_view(record).substr(sizeof(FixProgress)));
        append_entry(entries_, EntryKind::fix_sent, account_, record);
    }

    bool load(int first, int last, std::vector<std::string>& messages) override {
        const MessageLog& sent = stream_->fix_sent;
        MessageLog::Cursor cursor = sent.seek(static_cast<std::uint64_t>(std::max(first, 1)));
        const MessageLog::Cursor end = sent.seek(static_cast<std::uint64_t>(std::max(last, 0)) + 1);
        if (end.offset > cursor.offset && end.offset - cursor.offset + outgoing_.size() > largest_resend) return false;
        while (cursor.offset < end.offset) {
            std::string_view blocks = sent.blocks_at(cursor);
            messages.emplace_back(MessageLog::take(blocks, cursor));
        }
        return true;
    }

    int messages_stored() override { return static_cast<int>(stream_->fix_sent.end().number - 1); }
    int& next_inbound() override { return stream_->fix_next_inbound; }

    void reset() override {
        connections_.streams.reset_fix(*stream_);
        append_entry(entries_, EntryKind::fix_reset, account_);
    }

    Dialect dialect_ = Dialect::standard;
    std::string entries_;
    std::string outgoing_;
    std::size_t out_of_sequence_ = 0;
    std::size_t garbage_ = 0;
    bool finished_ = false;
    bool hung_up_ = false;
    std::unique_ptr<Engine> engine_;
};

}  // namespace

std::unique_ptr<ClientSession> make_session(Connections& connections, net::Link& link) {
    return std::make_unique<FixSession>(connections, link);
}

}  // namespace venuesim::fix

#include "gateways/fix/session.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "gateways/fix/orders.hpp"
#include "gateways/fix/quickfix/session_layer.hpp"
#include "gateways/fix/resend.hpp"

namespace venuesim::fix {
namespace {

constexpr auto challenge_timeout = std::chrono::seconds(5);
constexpr auto resend_timeout = std::chrono::seconds(30);
constexpr std::size_t most_held_ahead = 16U << 20U;
constexpr std::size_t most_garbage = 1U << 20U;
constexpr int replies_at_a_time = 256;

/// What QuickFIX must not be given, because it would overflow or take too long. Empty for any other message.
std::string fault_in(const Message& message) {
    if (message.fields().size() > most_fields) return fmt::format("a message may have {} fields at most", most_fields);
    for (const auto& [tag, value] : message.fields()) {
        const bool is_sequence_number = tag == msg_seq_num || tag == new_seq_no || tag == begin_seq_no;
        if (is_sequence_number && !is_count(value))
            return fmt::format("tag {} must be a whole number of up to nine digits", tag);
    }
    return message.has(msg_seq_num) ? "" : "a message has no MsgSeqNum (34)";
}

// Every message takes its number here, then goes through the journal, and only then to the socket. So
// after a crash no number is used twice, and whatever a client has seen can be resent.
class FixSession final : public ClientSession, EngineHost {
public:
    FixSession(Connections& connections, net::Link& connection) : ClientSession(connections, connection, Wire::fix) {}

    std::size_t on_data(std::string_view bytes) override {
        challenged_at_.reset();
        input_ += bytes;
        pump();
        return bytes.size();
    }

    /// A resend comes before all else, so that the client gets its messages in order.
    void pump() override {
        if (!resend_) read_input();
        if (resend_) {
            continue_resend();
        } else {
            send_replies();
            if (is_live() && has_sent_whole_day()) give_up("the trading day has ended");
        }
        flush();
    }

    [[nodiscard]] bool wants_input() const override {
        return !finished_ && !resend_ && link.unsent() < 16 * most_unsent && ClientSession::wants_input();
    }

    void on_tick(net::Clock::time_point now) override {
        if (!is_logged_on()) {
            if (now - opened_at_ > login_timeout && in_flight_ == 0) drop("no logon came in 30 seconds");
        } else if (challenged_at_ && now - *challenged_at_ > challenge_timeout) {
            give_up("the account was wanted by another connection, and this one did not answer a TestRequest");
        } else if (!resend_) {
            engine_->tick();
        } else if (now - resent_at_ > resend_timeout) {
            give_up("a resend was not read for 30 seconds");
        }
        flush();
    }

    void say_goodbye(bool) override {
        if (is_live()) give_up("the venue is stopping");
        flush();
    }

private:
    [[nodiscard]] bool is_live() const { return stream_ != nullptr && !finished_; }
    [[nodiscard]] bool is_logged_on() const { return is_live() && engine_->is_logged_on(); }
    [[nodiscard]] bool has_room() const { return in_flight_ < 4 && link.unsent() < most_unsent; }

    void read_input() {
        std::string_view rest = input_;
        while (!finished_ && !resend_ && !rest.empty()) {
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
        input_.erase(0, input_.size() - rest.size());
    }

    /// Replies wait in the stream while the client is away, and go out as new messages once it is back.
    void send_replies() {
        const auto can_send = [&] { return is_logged_on() && cursor_.offset < stream_->replies.end().offset; };
        for (int sent = 0; sent < replies_at_a_time && has_room() && can_send(); ++sent) {
            std::string_view blocks = stream_->replies.blocks_at(cursor_);
            const std::string body(MessageLog::take(blocks, cursor_));
            stream_->fix_next_reply = cursor_.number;
            send(body);
        }
    }

    /// Each slice is submitted even if it is empty, because its receipt brings the next turn.
    void continue_resend() {
        if (!is_live() || !has_room()) return;
        const std::string slice = resend_->next_slice(stream_->fix_sent, format_timestamp(utc_now(), 3));
        if (resend_->is_done()) resend_.reset();
        resent_at_ = net::Clock::now();
        challenged_at_.reset();  // While it is not being read, a client shows that it is alive by reading.
        transmit(slice);
        append_entry(entries_, EntryKind::write, number, std::exchange(outgoing_, {}));
    }

    void receive(std::string_view bytes) {
        const Message message(bytes);
        if (!engine_) user_ = message[sender_comp_id].substr(0, 32);
        trace(true, bytes);
        if (const std::string fault = fault_in(message); !fault.empty()) return give_up(fault);
        if (!engine_) return log_on(message, std::string(bytes));
        if (stream_ == nullptr) return give_up({});
        if (message[msg_type] == "A" && !is_count(message[heart_bt_int])) return give_up("a second Logon is not valid");
        engine_->receive(std::string(bytes));
        if (engine_->bytes_held() > most_held_ahead) give_up("too many messages out of sequence");
    }

    void log_on(const Message& logon, const std::string& bytes) {
        if (const std::string_view refusal = open(logon); !refusal.empty()) {
            log_refusal(refusal);
            return give_up({});
        }
        if (is_count(logon[heart_bt_int])) {
            engine_->receive(bytes);
        } else {
            engine_->refuse(bytes, "HeartBtInt (108) must be a whole number of seconds");
        }
        if (is_logged_on())
            return log(fmt::format("logged in, with {} to {}", logon[begin_string], logon[target_comp_id]));
        log_refusal(ending().empty() ? "the Logon is not valid" : ending());
        give_up({});
    }

    /// Takes the account that the Logon names, or says why it cannot.
    std::string_view open(const Message& logon) {
        const std::string version(logon[begin_string]);
        const std::string target(logon[target_comp_id]);
        if (logon[msg_type] != "A") return "the first message is not a Logon";
        if (version != "FIX.4.2" && version != "FIX.4.4") return "BeginString (8) must be FIX.4.2 or FIX.4.4";
        if (!is_valid_user(target)) return "TargetCompID (56) must have 1 to 24 printable ASCII characters";
        const auto [spec, refusal] = connections_.policy.admit({Wire::fix, user_, {}, version, target},
                                                               logon.has(password) ? logon[password] : logon[raw_data]);
        if (!spec) return refusal;
        const auto account = connections_.account_for(*spec);
        if (!account) return "there are too many accounts";
        const Stream& stream = connections_.streams[*account];
        if (!stream.readers.empty()) {
            dynamic_cast<FixSession&>(*stream.readers.front()).challenge();
            return "the account is logged on already";
        }

        dialect_ = stream.spec.dialect;
        const bool asks_to_cancel =
            dialect_ == Dialect::nyse && logon.has(password) && logon.letter(raw_data, '0') != '0';
        EngineHost& host = *this;
        engine_ = std::make_unique<Engine>(host, version, target, user_, dialect_ == Dialect::nasdaq);
        attach(*account, stream.fix_next_reply, spec->cancel_on_disconnect || asks_to_cancel);
        return {};
    }

    /// FIX lets the first connection keep its account. But it may be dead, so it has to show that it is not.
    void challenge() {
        if (challenged_at_ || !is_logged_on()) return;
        challenged_at_ = net::Clock::now();
        if (!resend_) send(Builder("1").add(test_req_id, "another-logon").bytes);
        flush();
    }

    void give_up(const std::string& reason) {
        note_ending(reason);
        if (is_logged_on()) engine_->log_out(reason);
        finished_ = true;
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
        if (day_has_ended_) return;
        const Message message(bytes);
        if (const auto fault = check_format(message, dialect_)) {
            Builder reject("3");
            reject.add(ref_seq_num, message[msg_seq_num])
                .add_number(ref_tag_id, fault->tag)
                .add(ref_msg_type, message[msg_type].substr(0, 8));
            return send(reject.add_number(session_reject_reason, fault->reason).add(text, fault->text).bytes);
        }
        std::string block;
        wire::append_block(block, without_secrets(bytes));
        append_entry(entries_, EntryKind::messages, account_, block);
    }

    void transmit(const std::string& bytes) override {
        outgoing_ += bytes;
        for (std::string_view rest = bytes; !rest.empty();) {
            const std::size_t size = frame(rest).size;
            const std::string_view message = size > 0 ? rest.substr(0, size) : rest;
            trace(false, message);
            rest.remove_prefix(message.size());
        }
    }

    void hang_up(const std::string& reason) override {
        note_ending(reason);
        finished_ = true;
    }

    void resend(int first, int last) override {
        resend_.emplace(first, std::max(last, 0));
        resent_at_ = net::Clock::now();
    }

    void store(const std::string& message) override {
        std::string record(wire::bytes_of(FixProgress{stream_->fix_next_inbound, stream_->fix_next_reply}));
        wire::append_block(record, message);
        stream_->fix_sent.append(std::string_view(record).substr(sizeof(FixProgress)));
        if (!day_has_ended_) append_entry(entries_, EntryKind::fix_sent, account_, record);
    }

    int messages_stored() override { return static_cast<int>(stream_->fix_sent.end().number - 1); }
    int& next_inbound() override { return stream_->fix_next_inbound; }

    void reset() override {
        connections_.streams.reset_fix(*stream_);
        if (!day_has_ended_) append_entry(entries_, EntryKind::fix_reset, account_);
    }

    Dialect dialect_ = Dialect::standard;
    std::string input_;  ///< Received, and not yet handled.
    std::string entries_;
    std::string outgoing_;
    std::optional<Resend> resend_;
    net::Clock::time_point resent_at_;
    std::optional<net::Clock::time_point> challenged_at_;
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

// A BOE connection: login, replay, sequence numbers, heartbeats and logout.
#include <algorithm>
#include <cctype>
#include <limits>
#include <utility>

#include <fmt/core.h>

#include "gateways/cboe/boe/codec.hpp"
#include "gateways/cboe/boe/login.hpp"
#include "gateways/cboe/boe/protocol.hpp"
#include "gateways/cboe/boe/stored_replies.hpp"

namespace venuesim::boe {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t longest_message = 16'384;
constexpr std::int64_t highest_inbound = std::numeric_limits<int>::max() - 1;
constexpr auto heartbeat_after = 700ms;  // So that a tick finds it due within the second.
constexpr auto usual_idle_timeout = 5s;
constexpr char protocol_violation = '!';

std::string why_no_header(std::string_view bytes) {
    if (bytes.starts_with(start_of_message)) return fmt::format("a message cannot have {} bytes", size_in(bytes));
    std::string why = "a BOE message starts with 0xBA 0xBA";
    if (bytes.starts_with("\xB0\xE3")) return why + "; this looks like version 3, and the venue speaks version 2";
    if (bytes.starts_with("8=F")) return why + "; this looks like FIX, which has the port of --fix";
    if (bytes.starts_with("GET")) return why + "; this looks like HTTP, which has the port of --http";
    return why;
}

class BoeSession final : public ClientSession {
public:
    BoeSession(Connections& connections, net::Link& connection) : ClientSession(connections, connection, Wire::boe) {}

    std::size_t on_data(std::string_view bytes) override {
        has_heard_ = true;
        std::string_view rest = bytes;
        while (!logout_ && rest.size() >= 4) {
            const std::size_t size = size_in(rest);
            if (!rest.starts_with(start_of_message) || size < header_size || size > longest_message) {
                log_out({protocol_violation, why_no_header(rest)});
            } else if (size <= rest.size()) {
                handle(rest.substr(0, size));
                rest.remove_prefix(size);
            } else {
                break;
            }
        }
        flush_requests();
        pump();
        return bytes.size() - rest.size();
    }

    void pump() override {
        while (stream_ != nullptr && link.unsent() < most_unsent && cursor_.offset < stream_->replies.end().offset) {
            std::string batch;
            for (std::string_view blocks = stream_->replies.blocks_at(cursor_); !blocks.empty();) {
                const bool is_old = is_for_earlier_connection(cursor_.number);
                const std::string reply = as_sent(MessageLog::take(blocks, cursor_), wishes_.return_bitfields);
                if (unit_in(reply) != 0 || !is_old) batch += traced(reply);
                if (cursor_.number == replay_end_) batch += traced(encode(Kind::replay_complete));
            }
            write(batch);
        }
        if (!logout_ && has_sent_whole_day()) log_out({'E', "the day has ended"});
        if (logout_ && stream_ != nullptr && !awaits_replies() && cursor_.offset == stream_->replies.end().offset)
            hang_up(logout_);
    }

    void on_written() override {
        // While it is not being read, a client shows that it is alive by reading.
        if (!wants_input()) has_heard_ = true;
        ClientSession::on_written();
    }

    void on_tick(net::Clock::time_point now) override {
        if (stream_ == nullptr) {
            if (now - opened_at_ > login_timeout) drop("no login came in 30 seconds");
            return;
        }
        if (std::exchange(has_heard_, false) || in_flight_ > 0 || (logout_ && awaits_replies())) heard_at_ = now;
        if (std::exchange(has_spoken_, false)) spoke_at_ = now;
        const std::chrono::milliseconds patience = connections_.idle_timeout.value_or(usual_idle_timeout);
        if (patience > 0ms && now - heard_at_ > patience) {
            const std::string why = fmt::format(
                "it was silent for {} seconds; a client sends a heartbeat each second, and --idle-timeout sets how "
                "long the venue waits",
                std::chrono::duration<double>(patience).count());
            note_ending(why);
            return hang_up({protocol_violation, why});
        }
        if (now - spoke_at_ >= heartbeat_after && link.unsent() == 0) {
            link.write(encode(Kind::server_heartbeat));
            spoke_at_ = now;
        }
    }

    void say_goodbye(bool for_good) override {
        if (stream_ != nullptr) write(traced(logout_message({for_good ? 'E' : 'A', "the venue is stopping"})));
    }

    [[nodiscard]] bool wants_input() const override { return !logout_ && ClientSession::wants_input(); }

private:
    void handle(std::string_view message) {
        const Kind kind = kind_in(message);
        if (kind == Kind::client_heartbeat && message.size() == header_size) return;
        const Decoded decoded = decode(message);
        if (stream_ == nullptr && kind == Kind::login_request) return log_in(message, decoded);
        trace(true, message);
        if (stream_ == nullptr) return log_out({protocol_violation, "the first message is not a Login Request"});
        if (!decoded.fault.empty()) return log_out({protocol_violation, decoded.fault});
        if (kind == Kind::logout_request) return log_out({'U', "the client logged out"});
        if (kind == Kind::login_request) return log_out({protocol_violation, "it has logged in already"});
        if (decoded.layout->purpose != Purpose::request)
            return log_out({protocol_violation, fmt::format("only the venue sends {}", decoded.layout->name)});
        if (day_has_ended_) return note_problem("a message is ignored, because its session's day has ended");
        if (!take_number(sequence_in(message))) return;
        if (cursor_.number >= replay_end_) return wire::append_block(requests_, message);

        const Objection early{'y', "it came before Replay Complete"};
        note_problem(fmt::format("{} refused: {}", decoded.layout->name, early.why));
        write(traced(as_sent(refusal_of(kind, decoded.values, early, utc_now()), wishes_.return_bitfields)));
    }

    /// Numbers may skip forward. A request with 0 is not numbered.
    bool take_number(std::int64_t sequence) {
        if (sequence == 0) return true;
        if (sequence > highest_inbound) {
            log_out({protocol_violation, fmt::format("sequence numbers end at {}", highest_inbound)});
        } else if (sequence <= last_inbound()) {
            log_out({protocol_violation,
                     fmt::format("sequence number {} is not above {}; Login Response gives the last one", sequence,
                                 last_inbound())});
        } else {
            stream_->next_inbound = static_cast<int>(sequence + 1);
        }
        return !logout_;
    }

    [[nodiscard]] std::int64_t last_inbound() const { return stream_->next_inbound - 1; }

    void log_in(std::string_view message, const Decoded& request) {
        user_ = request.values.text(Item::username);
        trace(true, message);
        if (!request.fault.empty()) return refuse({'M', request.fault});
        if (const Objection objection = read_login_groups(request.parameters, wishes_)) return refuse(objection);
        AccountSpec login{Wire::boe, user_};
        login.sub_id = request.values.text(Item::session_sub_id);
        const auto [spec, refusal] = connections_.policy.admit(login, request.values.text(Item::password));
        if (!spec) return refuse({'N', std::string(refusal)});
        if (!std::ranges::all_of(login.sub_id, [](unsigned char letter) { return std::isalnum(letter) != 0; }))
            return refuse({'S', "SessionSubID has only letters and digits"});
        if (const Objection objection = check_login_wishes(wishes_)) return refuse(objection);
        const std::optional<AccountId> account = connections_.account_for(*spec);
        if (!account) return refuse({'D', "there are too many accounts"});

        const Stream& stream = connections_.streams[*account];
        if (!stream.readers.empty())
            return refuse({'B', "the session is in use from " + stream.readers.back()->link.peer()});
        const std::int64_t last = last_sequence_in(stream.replies);
        const std::int64_t seen =
            wishes_.last_seen.try_emplace(only_unit, wishes_.skips_unnamed_units ? last : 0).first->second;
        if (seen > last) {
            return refuse({'Q', fmt::format("it has seen message {}, and the last is {}; the numbers start again each "
                                            "day, and after a restart without --journal",
                                            seen, last)});
        }
        attach(*account, place_after(stream.replies, seen), spec->cancel_on_disconnect);
        log(fmt::format("logged in, at message {}", seen + 1));
        ItemValues response = numbered(Item::login_response_status, {'A', "Accepted"});
        response.set_number(Item::no_unspecified_unit_replay, wishes_.skips_unnamed_units ? 1 : 0);
        write(traced(encode(Kind::login_response, response, units(), {}, request.parameters)));
        replay_end_ = stream.replies.end().number;
        if (cursor_.number == replay_end_) write(traced(encode(Kind::replay_complete)));
    }

    /// A stranger learns nothing of users.
    void refuse(const Objection& objection) {
        log_refusal(objection.why);
        ItemValues response;
        response.set(Item::login_response_status, objection.code);
        response.set(Item::text, objection.code == 'N' ? "Not authorized" : objection.why);
        write(traced(encode(Kind::login_response, response, {}, {}, {"\0", 1})));
        logout_ = objection;
        link.close();
    }

    /// Reads no more. The Logout goes once the requests before this have had their replies.
    void log_out(Objection reason) {
        reason.code == protocol_violation ? note_ending(reason.why) : note_goodbye(reason.why);
        logout_ = std::move(reason);
        if (stream_ == nullptr) hang_up(logout_);
    }

    [[nodiscard]] bool awaits_replies() const {
        return !day_has_ended_ && (in_flight_ > 0 || !requests_.empty() || connections_.held.count(account_) > 0);
    }

    void hang_up(const Objection& reason) {
        write(traced(logout_message(reason)));
        logout_ = reason;
        drop();
    }

    [[nodiscard]] std::string logout_message(const Objection& reason) const {
        return encode(Kind::logout, numbered(Item::logout_reason, reason), units());
    }

    /// What a Login Response and a Logout have in common.
    [[nodiscard]] ItemValues numbered(Item status, const Objection& outcome) const {
        ItemValues values;
        values.set(status, outcome.code).set(Item::text, outcome.why);
        return values.set_number(Item::last_received_sequence_number, stream_ != nullptr ? last_inbound() : 0);
    }

    [[nodiscard]] std::vector<ItemValues> units() const {
        if (stream_ == nullptr) return {};
        ItemValues unit;
        unit.set_number(Item::unit_number, only_unit);
        return {unit.set_number(Item::unit_sequence, last_sequence_in(stream_->replies))};
    }

    void flush_requests() {
        if (requests_.empty()) return;
        std::string entries;
        append_entry(entries, EntryKind::messages, account_, requests_);
        requests_.clear();
        submit(std::move(entries));
    }

    std::string traced(std::string message) {
        trace(false, message);
        return message;
    }

    void write(std::string_view bytes) {
        if (bytes.empty()) return;
        link.write(bytes);
        has_spoken_ = true;
    }

    LoginWishes wishes_;
    std::uint64_t replay_end_ = 0;  ///< Where the stream ended at the login.
    Objection logout_;              ///< Once the session is ending.
    std::string requests_;
    // Set by traffic and turned into times by the tick, so that no message has to read the clock.
    bool has_heard_ = false;
    bool has_spoken_ = false;
    net::Clock::time_point heard_at_ = opened_at_;
    net::Clock::time_point spoke_at_ = opened_at_;
};

}  // namespace

std::unique_ptr<ClientSession> make_session(Connections& connections, net::Link& link) {
    return std::make_unique<BoeSession>(connections, link);
}

}  // namespace venuesim::boe

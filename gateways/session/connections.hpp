// The gateway thread's state: who is connected, and the way to and from the matching thread.
#pragma once

#include <array>
#include <unordered_map>

#include "gateways/net/network.hpp"
#include "gateways/session/held_replies.hpp"
#include "gateways/session/streams.hpp"
#include "gateways/session/traffic.hpp"

namespace venuesim {

class Connections;

/// One connection to an account, or to a feed.
class ClientSession : public net::Handler {
public:
    static constexpr auto login_timeout = std::chrono::seconds(30);
    /// A session writes no more replies while this much is unsent; they wait in its stream.
    static constexpr std::size_t most_unsent = 64U << 10U;
    /// With this much waiting in its stream, a session stops reading.
    static constexpr std::uint64_t most_unread = 64U << 20U;

    ClientSession(Connections& connections, net::Link& connection, Wire wire);

    /// Writes the replies that have not been written.
    virtual void pump() = 0;
    /// The venue is stopping. `for_good` if it cannot carry on from a journal.
    virtual void say_goodbye(bool for_good) = 0;

    [[nodiscard]] bool wants_input() const override;
    void on_written() override;
    void on_fault(std::string_view reason) override { note_ending(reason); }
    void on_close() override;
    void on_receipt();
    /// A session that has logged in gets the rest of the day's replies, and is then ended. It can ask nothing more.
    void on_day_end();
    /// Lets go of the account at once, and closes the connection.
    void drop(std::string_view reason = {});
    /// Keeps the first reason that it is given, for the log's line about the end of the connection.
    void note_ending(std::string_view reason);
    /// The same for an ending that is no one's fault, such as a logout.
    void note_goodbye(std::string_view reason);
    /// Tells the operator why a message has been ignored or refused.
    void note_problem(std::string_view reason);
    /// Tells the client something outside its numbered messages, if the protocol has a way.
    virtual void tell(std::string_view /*text*/) {}

    net::Link& link;
    const std::uint32_t number;

protected:
    void attach(AccountId account, std::uint64_t first_reply, bool cancel_on_disconnect);
    void detach();
    /// Sends the matching thread some entries, and counts them against the session until they are done.
    void submit(std::string entries);

    /// A line that starts with the protocol, the peer and the user.
    void log(std::string_view text) const;
    void log_refusal(std::string_view reason);
    /// Keeps messages for the operator to see, and logs them if that was asked for.
    void trace(bool is_from_client, std::string_view message);
    void trace_blocks(bool are_from_client, std::string_view blocks);
    [[nodiscard]] bool has_sent_whole_day() const {
        return day_has_ended_ && stream_ != nullptr && cursor_.offset == stream_->replies.end().offset;
    }
    /// Was the stream's reply of this number made before the matching thread knew of this connection?
    [[nodiscard]] bool is_for_earlier_connection(std::uint64_t reply) const {
        return first_own_reply_ == 0 || reply < first_own_reply_;
    }
    [[nodiscard]] const std::string& ending() const { return ending_; }

    Connections& connections_;
    const Wire wire_;
    std::string user_;          ///< As the login gave it.
    Stream* stream_ = nullptr;  ///< Null until the login.
    AccountId account_ = 0;
    MessageLog::Cursor cursor_;
    int in_flight_ = 0;
    bool day_has_ended_ = false;
    net::Clock::time_point opened_at_ = net::Clock::now();

private:
    std::string ending_;
    std::uint64_t first_own_reply_ = 0;  ///< Known once the receipt for attach() has come.
    bool ending_is_fault_ = false;
    Traffic::Place record_;
    std::string block_;
};

class Connections {
public:
    /// `to_core` must not block.
    Connections(Streams& all_streams, AccessPolicy access, std::string name, std::function<void(std::string)> enqueue)
        : streams(all_streams), policy(std::move(access)), session_name(std::move(name)), to_core(std::move(enqueue)) {}

    /// The account for a login, opened if it is new; nothing if there are too many.
    std::optional<AccountId> account_for(const AccountSpec& spec);

    /// Takes entries from the matching thread.
    void deliver(std::string_view entries);
    void say_goodbye(bool for_good);
    void release_due();
    void pump_readers(AccountId account);
    /// How often a feed is to send its next packet: once, unless the operator has asked for a gap or a repeat.
    int copies_of_next_packet(AccountId feed);

    Streams& streams;
    const AccessPolicy policy;
    std::string session_name;
    const std::function<void(std::string)> to_core;
    Notify notify = notify_nobody;
    std::string (*describe)(Wire wire, bool is_from_client, std::string_view message) = nullptr;
    bool logs_messages = false;  ///< It then needs `describe`.
    /// How long a silent client is kept: 0 for ever, and if unset as its protocol says.
    std::optional<std::chrono::milliseconds> idle_timeout;
    Traffic traffic;
    HeldReplies held;
    /// Asks for release_due() to be called at that time, in place of any earlier asking.
    std::function<void(net::Clock::time_point)> set_alarm = [](net::Clock::time_point) {};
    std::function<void()> on_feed;  ///< A feed has new messages.
    std::function<void(const std::string& ended_date)> on_new_day;
    std::unordered_map<std::uint32_t, ClientSession*> sessions;
    std::uint32_t last_session_number = 0;
    std::int64_t awaited_receipts = 0;

private:
    void take(const Entry& entry);
    void publish(AccountId account, std::string_view blocks);
    void release(net::Clock::time_point now);
    void note_complaint(AccountId account, std::string_view reason);
    void start_day(std::string_view news);
    void log_feed(Wire feed, std::string_view blocks) const;

    std::array<std::uint32_t, feed_wires.size()> packets_to_drop_{};
    std::array<std::uint32_t, feed_wires.size()> packets_to_repeat_{};
};

}  // namespace venuesim

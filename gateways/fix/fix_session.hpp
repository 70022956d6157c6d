// The class behind make_session(). logon.cpp, inbound.cpp and session.cpp each have a part of it.
#pragma once

#include "gateways/fix/dialects/dialect.hpp"
#include "gateways/fix/quickfix/session_layer.hpp"
#include "gateways/fix/resend.hpp"
#include "gateways/session/connections.hpp"

namespace venuesim::fix {

// Every message takes its number here, then goes through the journal, and only then to the socket. So
// after a crash no number is used twice, and whatever a client has seen can be resent.
class FixSession final : public ClientSession, EngineHost {
public:
    FixSession(Connections& connections, net::Link& connection) : ClientSession(connections, connection, Wire::fix) {}

    std::size_t on_data(std::string_view bytes) override;

    /// A resend comes before all else, so that the client gets its messages in order.
    void pump() override;
    [[nodiscard]] bool wants_input() const override;
    void on_tick(net::Clock::time_point now) override;
    void say_goodbye(bool) override;

private:
    [[nodiscard]] bool is_live() const { return stream_ != nullptr && !finished_; }
    [[nodiscard]] bool is_logged_on() const { return is_live() && engine_->is_logged_on(); }
    [[nodiscard]] bool has_room() const { return in_flight_ < 4 && link.unsent() < most_unsent; }

    /// Without --idle-timeout, QuickFIX sends a TestRequest after one interval and gives up after two.
    void watch_silence(net::Clock::time_point now);
    void read_input();

    /// FIX has no answer to what is garbled.
    void ignore(const std::string& why);

    /// Replies wait in the stream while the client is away, and go out as new messages once it is back.
    void send_replies();

    /// Each slice is submitted even if it is empty, because its receipt brings the next turn.
    void continue_resend();
    void receive(std::string_view bytes);

    /// What would have QuickFIX end the session.
    [[nodiscard]] std::string header_fault() const;

    /// Tells the operator of what QuickFIX is about to hold, ignore or be told.
    void note_irregularity(int sequence);

    /// The check is made here, and a Reject goes by way of the account, so that it does not overtake earlier replies.
    void pass_on(const Message& message, std::string_view bytes);
    void tell_account(std::string_view message);
    void log_on(const std::string& bytes);

    /// Takes the account that the Logon names, or ends the connection.
    bool open_account(const Message& logon);

    /// For the operator alone.
    [[nodiscard]] std::string hint_for_credentials(const Message& logon) const;
    void refuse_silently(std::string_view why);
    void turn_away(std::string_view why, std::string_view told);

    /// A Logout that belongs to no session, so that a stranger can neither move an account's numbers nor learn them.
    void send_refusal(std::string_view told);

    /// FIX lets the first connection keep its account. But it may be dead, so it has to show that it is not.
    void challenge();
    void give_up(const std::string& reason);
    void say_farewell(const std::string& reason);

    /// QuickFIX would sort the fields of groups, and take several times as long.
    void send(std::string_view body);
    void keep(std::string_view message);
    void flush();

    // What QuickFIX calls.

    Fields additions_to(char type) override;

    void deliver(const std::string& bytes) override { pass_on(Message(bytes), bytes); }

    void transmit(const std::string& bytes) override;
    void hang_up(const std::string& reason) override;
    void resend(int first, int last) override;

    void store(const std::string& message) override { keep(message); }
    int messages_stored() override { return static_cast<int>(stream_->fix_sent.end().number - 1); }
    int& next_inbound() override { return stream_->next_inbound; }

    void reset() override;

    const DialectTable* dialect_ = &standard_table();
    std::string version_;
    std::string target_;
    std::string settings_;   ///< From the Logon's RawData, in a dialect that has them there.
    Message message_;        ///< The one being handled.
    std::string objection_;  ///< Why that message ends the session.
    Nanos now_ = 0;
    Builder reply_;
    std::string scratch_;
    std::string input_;  ///< Received, and not yet handled.
    std::string entries_;
    std::string outgoing_;
    std::optional<Resend> resend_;
    net::Clock::time_point resent_at_;
    std::optional<net::Clock::time_point> challenged_at_;
    net::Clock::time_point heard_at_;
    std::size_t garbage_ = 0;
    bool is_skipping_ = false;
    int gap_noted_at_ = 0;
    bool finished_ = false;
    bool hung_up_ = false;
    std::unique_ptr<Engine> engine_;
};

}  // namespace venuesim::fix

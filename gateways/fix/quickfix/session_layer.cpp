#include "gateways/fix/quickfix/session_layer.hpp"

#include <algorithm>
#include <exception>
#include <map>

#include <quickfix/Session.h>

namespace venuesim {
namespace fix {
namespace {

/// A private tag that carries a message's own bytes through QuickFIX, which reorders fields.
constexpr int original_bytes = 99'999;

/// Tags that a message of the session layer may not repeat. Any other can be in a group, and without a dictionary
/// QuickFIX would take that for an error.
bool is_single(int tag, const std::string& type) {
    return FIX::Message::isHeaderField(tag) || FIX::Message::isTrailerField(tag) || type != "A";
}

void drop_group_repeats(FIX::Message& message, const std::string& type) {
    std::vector<int> repeats;
    int previous = 0;
    for (const FIX::FieldBase& field : message) {
        if (field.getTag() == previous && !is_single(previous, type)) repeats.push_back(previous);
        previous = field.getTag();
    }
    for (const int tag : repeats) message.removeField(tag);
}

/// QuickFIX says why it disconnects only to its log.
struct Events final : FIX::LogFactory, FIX::NullLog {
    FIX::Log* create() override { return this; }
    FIX::Log* create(const FIX::SessionID&) override { return this; }
    void destroy(FIX::Log*) override {}
    void onEvent(const std::string& text) override {
        if (text != "Disconnecting" && text != "Sending logout response") last = text;
    }

    std::string last;
};

}  // namespace

// QuickFIX's interfaces have dynamic exception specifications, which an override must repeat or tighten.
class Engine::Impl final : FIX::NullApplication, FIX::Responder, FIX::MessageStoreFactory, FIX::MessageStore {
public:
    Impl(EngineHost& host, const FIX::SessionID& id, bool ignores_reset_flag)
        : host_(host),
          ignores_reset_flag_(ignores_reset_flag),
          session_(*this, *this, id, FIX::DataDictionaryProvider(),
                   FIX::TimeRange(FIX::UtcTimeOnly(0, 0, 0), FIX::UtcTimeOnly(0, 0, 0)), 0, &events_) {
        session_.setResponder(this);
    }

    /// Runs a call into QuickFIX.
    template <class Action>
    void guard(const Action& action) {
        now_.setCurrent();
        if (std::exchange(has_sent, false)) state().lastSentTime(now_);
        if (std::exchange(has_heard, false)) {
            state().lastReceivedTime(now_);
            state().testRequest(0);
        }
        try {
            action();
        } catch (const std::exception& error) {
            host_.hang_up(error.what());
        }
        if (host_failure_) std::rethrow_exception(std::exchange(host_failure_, nullptr));
    }

    bool receive(const std::string& readable, const std::string& bytes) {
        events_.last.clear();
        try {
            FIX::Message message(readable, true);
            const std::string type = message.getHeader().getField(FIX::FIELD::MsgType);
            drop_group_repeats(message, type);
            if (!message.isAdmin()) message.setField(original_bytes, bytes);
            if (type == "A" && ignores_reset_flag_) message.removeField(FIX::FIELD::ResetSeqNumFlag);
            if (type == "2") start_resend_from_one(message);
            note_if_ahead(message, bytes);
            session_.next(message, now_);
        } catch (const FIX::Exception&) {
            // Its text may quote the message, password and all.
            if (!session_.isLoggedOn()) host_.hang_up("the Logon is garbled");
            return false;
        }
        return true;
    }

    bool count_in_turn(int number) {
        int& next = host_.next_inbound();
        if (number != next || state().resendRequested() || held_.count(number + 1) > 0) return false;
        ++next;
        has_heard = true;
        return true;
    }

    void tick() {
        events_.last.clear();
        session_.next(now_);
    }

    FIX::Session& session() { return session_; }

    std::string logon_refusal;
    std::size_t bytes_held = 0;
    // Since QuickFIX was last called. It counts in seconds, so it need not be told at once.
    bool has_sent = false;
    bool has_heard = false;

private:
    /// A session gives out its state as its log.
    FIX::SessionState& state() { return static_cast<FIX::SessionState&>(*session_.getLog()); }

    /// An exception that crossed QuickFIX's exception specifications would abort the program, so it waits for guard().
    template <class Action>
    void call_host(const Action& action) const noexcept {
        try {
            if (!host_failure_) action();
        } catch (...) {
            host_failure_ = std::current_exception();
        }
    }

    /// QuickFIX would take the gap fill from 0 for a new message.
    static void start_resend_from_one(FIX::Message& request) {
        FIX::BeginSeqNo first;
        if (request.getFieldIfSet(first) && first < 1) request.setField(FIX::BeginSeqNo(1));
    }

    /// QuickFIX keeps such a message until its turn comes, and for ever if a SequenceReset passes it over.
    void note_if_ahead(const FIX::Message& message, const std::string& bytes) {
        FIX::MsgSeqNum number;
        if (!message.getHeader().getFieldIfSet(number) || number <= host_.next_inbound()) return;
        const auto fields = static_cast<std::size_t>(std::count(bytes.begin(), bytes.end(), '\x01'));
        const std::size_t size = sizeof message + 2 * bytes.size() + fields * sizeof(FIX::FieldBase);
        held_[number] += size;
        bytes_held += size;
    }

    void toAdmin(FIX::Message& message, const FIX::SessionID&) override {
        call_host([&] {
            for (const auto& field : host_.additions_to(message.getHeader().getField(FIX::FIELD::MsgType).at(0))) {
                FIX::FieldMap& body = message;
                (FIX::Message::isHeaderField(field.first) ? message.getHeader() : body)
                    .setField(field.first, field.second);
            }
        });
    }
    void fromAdmin(const FIX::Message&, const FIX::SessionID&) throw(FIX::RejectLogon) override {
        if (!logon_refusal.empty()) throw FIX::RejectLogon(logon_refusal);
    }
    void fromApp(const FIX::Message& message, const FIX::SessionID&) noexcept override {
        call_host([&] { host_.deliver(message.getField(original_bytes)); });
    }

    bool send(const std::string& bytes) override {
        if (!std::exchange(gap_fill_is_due_, false)) call_host([&] { host_.transmit(bytes); });
        return true;
    }
    void disconnect() override { host_.hang_up(events_.last); }

    FIX::MessageStore* create(const FIX::SessionID&) override { return this; }
    void destroy(FIX::MessageStore*) override {}

    bool set(int, const std::string& message) noexcept override {
        call_host([&] { host_.store(message); });
        return true;
    }
    /// The host does the resending. QuickFIX is given nothing, and send() leaves out the gap fill that it then writes.
    void get(int first, int last, std::vector<std::string>&) const noexcept override {
        gap_fill_is_due_ = last > 0;
        call_host([&] { host_.resend(first, last); });
    }
    int getNextSenderMsgSeqNum() const noexcept override { return host_.messages_stored() + 1; }
    int getNextTargetMsgSeqNum() const noexcept override { return host_.next_inbound(); }
    void setNextSenderMsgSeqNum(int) noexcept override {}  // An acceptor never jumps ahead.
    void incrNextSenderMsgSeqNum() noexcept override {}    // Storing the message has counted it.
    void setNextTargetMsgSeqNum(int number) noexcept override { host_.next_inbound() = number; }
    void incrNextTargetMsgSeqNum() noexcept override {
        const auto held = held_.find(host_.next_inbound()++);
        if (held == held_.end()) return;
        bytes_held -= held->second;
        held_.erase(held);
    }
    /// Always today, so that QuickFIX never starts a new session by itself at midnight UTC.
    FIX::UtcTimeStamp getCreationTime() const noexcept override { return now_; }
    void reset() noexcept override {
        call_host([&] { host_.reset(); });
    }
    void refresh() noexcept override {}

    EngineHost& host_;
    bool ignores_reset_flag_;
    mutable std::exception_ptr host_failure_;
    mutable bool gap_fill_is_due_ = false;
    std::map<int, std::size_t> held_;  ///< Sizes, by sequence number.
    Events events_;
    FIX::UtcTimeStamp now_;
    FIX::Session session_;
};

Engine::Engine(EngineHost& host, const std::string& version, const std::string& venue_id, const std::string& client_id,
               bool ignores_reset_flag)
    : impl_(std::make_unique<Impl>(host, FIX::SessionID(version, venue_id, client_id), ignores_reset_flag)) {}

Engine::~Engine() = default;

bool Engine::receive(const std::string& message) { return receive(message, message); }

bool Engine::receive(const std::string& envelope, const std::string& message) {
    bool is_read = true;
    impl_->guard([&] { is_read = impl_->receive(envelope, message); });
    return is_read;
}

bool Engine::count_in_turn(int number) { return impl_->count_in_turn(number); }
void Engine::note_sent() { impl_->has_sent = true; }
void Engine::note_alive() { impl_->has_heard = true; }

void Engine::refuse(const std::string& logon, const std::string& reason) {
    impl_->logon_refusal = reason;
    impl_->session().setCheckLatency(false);  // It would hang up first, and say nothing.
    receive(logon);
}

void Engine::tick() {
    impl_->guard([&] { impl_->tick(); });
}

void Engine::log_out(const std::string& reason) {
    impl_->guard([&] {
        impl_->session().logout(reason);
        impl_->tick();
        impl_->session().disconnect();
    });
}

bool Engine::is_logged_on() { return impl_->session().isLoggedOn(); }
std::size_t Engine::bytes_held() const { return impl_->bytes_held; }

}  // namespace fix
}  // namespace venuesim

#include "gateways/fix/quickfix/session_layer.hpp"

#include <algorithm>
#include <array>

#include <quickfix/Session.h>

namespace venuesim {
namespace fix {
namespace {

/// A private tag that carries a message's own bytes through QuickFIX, which reorders fields.
constexpr int original_bytes = 99'999;

constexpr int no_contra_brokers = 382;
constexpr int contra_broker = 375;

/// Tags that a message outside any repeating group may not repeat. Any other can be in a group, and
/// without a dictionary QuickFIX would take that for an error.
bool is_single(int tag, const std::string& type) {
    constexpr std::array<int, 14> order_tags{11, 18, 21, 37, 38, 40, 41, 44, 54, 59, 60, 99, 110, 111};
    if (FIX::Message::isHeaderField(tag) || FIX::Message::isTrailerField(tag)) return true;
    if (type == "i" || type == "Z") return false;
    return tag == 55 || std::count(order_tags.begin(), order_tags.end(), tag) > 0 || (type.size() == 1 && type <= "5");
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

/// Knows the one group that the venue sends, so that a resend keeps its order.
FIX::DataDictionaryProvider dictionaries(const std::string& version) {
    FIX::DataDictionary members;
    members.addField(contra_broker);
    const auto dictionary = std::make_shared<FIX::DataDictionary>();
    dictionary->addGroup("8", no_contra_brokers, contra_broker, members);
    FIX::DataDictionaryProvider provider;
    provider.addTransportDataDictionary(FIX::BeginString(version), dictionary);
    return provider;
}

}  // namespace

// QuickFIX's interfaces have dynamic exception specifications, which an override must repeat or tighten.
class Engine::Impl final : FIX::NullApplication, FIX::Responder, FIX::MessageStoreFactory, FIX::MessageStore {
public:
    Impl(EngineHost& host, const FIX::SessionID& id, bool ignores_reset_flag)
        : host_(host),
          ignores_reset_flag_(ignores_reset_flag),
          session_(*this, *this, id, dictionaries(id.getBeginString()),
                   FIX::TimeRange(FIX::UtcTimeOnly(0, 0, 0), FIX::UtcTimeOnly(0, 0, 0)), 0, nullptr) {
        session_.setResponder(this);
    }

    void receive(const std::string& bytes) {
        now_.setCurrent();
        try {
            FIX::Message message(bytes, true);
            const std::string type = message.getHeader().getField(FIX::FIELD::MsgType);
            drop_group_repeats(message, type);
            if (!message.isAdmin()) message.setField(original_bytes, bytes);
            if (type == "A" && ignores_reset_flag_) message.removeField(FIX::FIELD::ResetSeqNumFlag);
            session_.next(message, now_);
        } catch (const FIX::Exception&) {
            if (!session_.isLoggedOn()) host_.hang_up();
        }
    }

    void tick() {
        now_.setCurrent();
        session_.next(now_);
    }

    void send_fields(const Fields& fields) {
        FIX::Message message;
        for (const auto& field : fields) {
            if (field.first == contra_broker) {
                FIX::Group group(no_contra_brokers, contra_broker);
                group.setField(field.first, field.second);
                message.addGroup(group);
            } else if (FIX::Message::isHeaderField(field.first)) {
                message.getHeader().setField(field.first, field.second);
            } else if (field.first != no_contra_brokers) {
                message.setField(field.first, field.second);
            }
        }
        session_.send(message);
    }

    FIX::Session& session() { return session_; }

private:
    void fromApp(const FIX::Message& message, const FIX::SessionID&) noexcept override {
        host_.deliver(message.getField(original_bytes));
    }

    bool send(const std::string& bytes) override {
        host_.transmit(bytes);
        return true;
    }
    void disconnect() override { host_.hang_up(); }

    FIX::MessageStore* create(const FIX::SessionID&) override { return this; }
    void destroy(FIX::MessageStore*) override {}

    bool set(int, const std::string& message) noexcept override {
        host_.store(message);
        return true;
    }
    void get(int first, int last, std::vector<std::string>& messages) const throw(FIX::IOException) override {
        if (!host_.load(first, last, messages)) throw FIX::IOException("the range is too large");
    }
    int getNextSenderMsgSeqNum() const noexcept override { return host_.messages_stored() + 1; }
    int getNextTargetMsgSeqNum() const noexcept override { return host_.next_inbound(); }
    void setNextSenderMsgSeqNum(int) noexcept override {}  // An acceptor never jumps ahead.
    void incrNextSenderMsgSeqNum() noexcept override {}    // Storing the message has counted it.
    void setNextTargetMsgSeqNum(int number) noexcept override { host_.next_inbound() = number; }
    void incrNextTargetMsgSeqNum() noexcept override { ++host_.next_inbound(); }
    /// Always today, so that QuickFIX never starts a new session by itself at midnight UTC.
    FIX::UtcTimeStamp getCreationTime() const noexcept override { return now_; }
    void reset() noexcept override { host_.reset(); }
    void refresh() noexcept override {}

    EngineHost& host_;
    bool ignores_reset_flag_;
    FIX::UtcTimeStamp now_;
    FIX::Session session_;
};

Engine::Engine(EngineHost& host, const std::string& version, const std::string& venue_id, const std::string& client_id,
               bool ignores_reset_flag)
    : impl_(std::make_unique<Impl>(host, FIX::SessionID(version, venue_id, client_id), ignores_reset_flag)) {}

Engine::~Engine() = default;

void Engine::receive(const std::string& message) { impl_->receive(message); }
void Engine::tick() { impl_->tick(); }
void Engine::send(const Fields& fields) { impl_->send_fields(fields); }
bool Engine::is_logged_on() { return impl_->session().isLoggedOn(); }

void Engine::log_out(const std::string& reason) {
    impl_->session().logout(reason);
    impl_->tick();
    impl_->session().disconnect();
}

}  // namespace fix
}  // namespace venuesim

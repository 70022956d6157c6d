#include "gateways/nasdaq/itch/mold.hpp"

#include <utility>

#include <fmt/core.h>

#include "marketdata/wire/itch_messages.hpp"
#include "orders/base/words.hpp"

namespace venuesim::itch {
namespace {

constexpr std::size_t largest_packet = 1'472;
constexpr int most_requests_each_tick = 4'000;  ///< The network lets one sender have half.
constexpr int most_logged_each_heartbeat = 10;
constexpr auto heartbeat_interval = std::chrono::milliseconds(900);
/// Any one datagram may be lost, so the end of a session goes out with this many heartbeats too.
constexpr int ends_repeated = 10;

}  // namespace

MoldPublisher::MoldPublisher(net::Network& network, int port, const std::string& destination, std::string session,
                             const MessageLog& log, std::uint64_t first)
    : session_{std::move(session), &log, log.seek(first)},
      socket_(network.open_datagrams(port, destination, [this](std::string_view request) { return answer(request); })) {
    network.every_tick([this](net::Clock::time_point now) { tick(now); });
}

void MoldPublisher::add_second_line(net::Network& network, const std::string& destination) {
    second_line_ =
        &network.open_datagrams(0, destination, [this](std::string_view request) { return answer(request); });
}

std::string MoldPublisher::Session::packet_from(MessageLog::Cursor& cursor, std::uint64_t most) const {
    const MessageLog::Cursor first = cursor;
    std::string packet(sizeof(MoldHeader), '\0');
    for (std::string_view blocks = log->blocks_at(cursor); !blocks.empty() && cursor.number - first.number < most;) {
        if (packet.size() + sizeof(U16) + read<U16>(blocks).value() > largest_packet) break;
        append_block(packet, MessageLog::take(blocks, cursor));
    }
    return packet.replace(0, sizeof(MoldHeader),
                          bytes_of(MoldHeader{name, first.number, cursor.number - first.number}));
}

void MoldPublisher::publish() {
    while (session_.next.number < session_.log->end().number) {
        const std::string packet = session_.packet_from(session_.next, largest_packet);
        for (int copies = copies_of_next_packet(); copies > 0; --copies) socket_.send(packet);
        if (second_line_ != nullptr) second_line_->send(packet);
    }
}

void MoldPublisher::send_empty(const Session& session, std::uint64_t count) {
    const MoldHeader header{session.name, session.next.number, count};
    socket_.send(bytes_of(header));
    if (second_line_ != nullptr) second_line_->send(bytes_of(header));
}

void MoldPublisher::tick(net::Clock::time_point now) {
    requests_this_tick_ = 0;
    if (now < heartbeat_due_) return;
    ignored_since_heartbeat_ = 0;
    heartbeat_due_ = now + heartbeat_interval;
    if (ends_to_send_ > 0) {
        --ends_to_send_;
        send_empty(ended_, MoldHeader::end_of_session);
    }
    send_empty(session_, 0);
}

void MoldPublisher::start_session(std::string session, const MessageLog& log) {
    end_session();
    ended_ = std::exchange(session_, {std::move(session), &log, {}});
    ends_to_send_ = ends_repeated;
}

void MoldPublisher::end_session() { send_empty(session_, MoldHeader::end_of_session); }

std::string MoldPublisher::ignore_request(std::string_view why) {
    if (++ignored_since_heartbeat_ <= most_logged_each_heartbeat)
        notify(fmt::format("itch: re-request ignored: {}", why));
    return {};
}

std::string MoldPublisher::answer(std::string_view request) {
    const auto wanted = read<MoldHeader>(request);
    if (request.size() != sizeof wanted)
        return ignore_request(fmt::format("it has {} bytes, not {}", request.size(), sizeof wanted));
    const Session& session = wanted.session.value() == session_.name ? session_ : ended_;
    if (session.log == nullptr || wanted.session.value() != session.name) {
        return ignore_request(
            fmt::format("it asks for session {}, and this is {}", quoted(wanted.session.value()), session_.name));
    }
    if (wanted.sequence.value() == 0 || wanted.sequence.value() >= session.next.number || wanted.count.value() == 0) {
        return ignore_request(fmt::format("it asks for {} messages from {}, and the session has 1 to {}",
                                          wanted.count.value(), wanted.sequence.value(), session.next.number - 1));
    }
    if (++requests_this_tick_ > most_requests_each_tick) return ignore_request("there are too many at once");
    MessageLog::Cursor cursor = session.log->seek(wanted.sequence.value());
    return session.packet_from(cursor, wanted.count.value());
}

}  // namespace venuesim::itch

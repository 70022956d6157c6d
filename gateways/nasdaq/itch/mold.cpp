#include "gateways/nasdaq/itch/mold.hpp"

#include "marketdata/wire/itch_messages.hpp"

namespace venuesim::itch {
namespace {

constexpr std::size_t largest_packet = 1'472;
constexpr int most_requests_each_tick = 4'000;  ///< The network lets one sender have half.
constexpr auto heartbeat_interval = std::chrono::milliseconds(900);

}  // namespace

MoldPublisher::MoldPublisher(net::Network& network, int port, const std::string& destination, std::string session,
                             const MessageLog& log, std::uint64_t first)
    : session_(std::move(session)),
      log_(log),
      cursor_(log.seek(first)),
      socket_(network.open_datagrams(port, destination, [this](std::string_view request) { return answer(request); })) {
    network.every_tick([this](net::Clock::time_point now) { tick(now); });
}

std::string MoldPublisher::packet_from(MessageLog::Cursor& cursor, std::uint64_t most) const {
    const MessageLog::Cursor first = cursor;
    std::string packet(sizeof(MoldHeader), '\0');
    for (std::string_view blocks = log_.blocks_at(cursor); !blocks.empty() && cursor.number - first.number < most;) {
        if (packet.size() + sizeof(U16) + read<U16>(blocks).value() > largest_packet) break;
        append_block(packet, MessageLog::take(blocks, cursor));
    }
    return packet.replace(0, sizeof(MoldHeader),
                          bytes_of(MoldHeader{session_, first.number, cursor.number - first.number}));
}

void MoldPublisher::publish() {
    while (cursor_.number < log_.end().number) socket_.send(packet_from(cursor_, largest_packet));
}

void MoldPublisher::tick(net::Clock::time_point now) {
    requests_this_tick_ = 0;
    if (now < heartbeat_due_) return;
    heartbeat_due_ = now + heartbeat_interval;
    socket_.send(bytes_of(MoldHeader{session_, cursor_.number, 0}));
}

void MoldPublisher::end_session() {
    socket_.send(bytes_of(MoldHeader{session_, cursor_.number, MoldHeader::end_of_session}));
}

std::string MoldPublisher::answer(std::string_view request) {
    const auto wanted = read<MoldHeader>(request);
    const bool exists =
        wanted.sequence.value() >= 1 && wanted.sequence.value() < cursor_.number && wanted.count.value() > 0;
    if (request.size() != sizeof wanted || wanted.session.value() != session_ || !exists) return {};
    if (++requests_this_tick_ > most_requests_each_tick) return {};
    MessageLog::Cursor cursor = log_.seek(wanted.sequence.value());
    return packet_from(cursor, wanted.count.value());
}

}  // namespace venuesim::itch

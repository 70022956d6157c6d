#include "gateways/cboe/pitch/publisher.hpp"

#include <utility>

#include "gateways/cboe/pitch/packet.hpp"

namespace venuesim::pitch {
namespace {

constexpr auto quiet_before_heartbeat = std::chrono::milliseconds(900);
constexpr auto pause_between_rounds = std::chrono::seconds(5);
constexpr int mapping_packets_each_tick = 10;

}  // namespace

Publisher::Publisher(net::Datagrams& line, net::Datagrams& gap_line, const MessageLog& log)
    : line_(line), gap_line_(gap_line), log_(&log), next_(log.end()) {
    collect_mappings();
}

std::string Publisher::packet_from(MessageLog::Cursor& cursor, std::uint64_t end) const {
    Packet packet(only_unit, sequence_of(cursor.number));
    for (std::string_view blocks = log_->blocks_at(cursor);
         !blocks.empty() && cursor.number < end && packet.has_room_for(wire::read<wire::U16>(blocks).value());)
        packet.add(MessageLog::take(blocks, cursor));
    return packet.bytes();
}

void Publisher::publish() {
    while (next_.number < log_->end().number) {
        const std::string packet = packet_from(next_, log_->end().number);
        for (int copies = copies_of_next_packet(); copies > 0; --copies) line_.send(packet);
        has_spoken_ = true;
    }
    collect_mappings();
}

void Publisher::resend(std::uint64_t first, std::uint64_t count) {
    MessageLog::Cursor cursor = log_->seek(first);
    // Each packet holds a message at least.
    for (std::uint64_t packets = 0; packets < count && cursor.number < first + count; ++packets)
        gap_line_.send(packet_from(cursor, first + count));
}

void Publisher::collect_mappings() {
    while (collected_.number < log_->end().number) {
        for (std::string_view blocks = log_->blocks_at(collected_); !blocks.empty();) {
            const std::string_view message = MessageLog::take(blocks, collected_);
            if (type_of(message) == Type::symbol_mapping) mappings_.push_back(wire::read<SymbolMapping>(message));
        }
    }
}

void Publisher::repeat_mappings(net::Clock::time_point now) {
    if (now < next_round_) return;
    for (int sent = 0; sent < mapping_packets_each_tick && next_mapping_ < mappings_.size(); ++sent) {
        Packet packet(only_unit);
        for (; next_mapping_ < mappings_.size() && packet.has_room_for(sizeof(SymbolMapping)); ++next_mapping_)
            packet.add(wire::bytes_of(mappings_[next_mapping_]));
        line_.send(packet.bytes());
    }
    if (next_mapping_ < mappings_.size()) return;
    next_mapping_ = 0;
    next_round_ = now + pause_between_rounds;
}

void Publisher::tick(net::Clock::time_point now) {
    repeat_mappings(now);
    if (std::exchange(has_spoken_, false)) spoke_at_ = now;
    if (now - spoke_at_ < quiet_before_heartbeat) return;
    spoke_at_ = now;
    line_.send(Packet(only_unit, sequence_of(next_.number)).bytes());
    if (&gap_line_ != &line_) gap_line_.send(Packet(only_unit).bytes());
}

void Publisher::start_day(const MessageLog& log) {
    log_ = &log;
    next_ = collected_ = {};
    mappings_.clear();
    next_mapping_ = 0;
}

void Publisher::end_session() {
    line_.send(Packet(only_unit, sequence_of(next_.number)).add(encoded(Signal<Type::end_of_session>{})).bytes());
}

}  // namespace venuesim::pitch

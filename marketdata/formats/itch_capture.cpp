// ITCH over MoldUDP64, from a packet capture.
#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "marketdata/formats/itch_file.hpp"
#include "marketdata/wire/itch_messages.hpp"
#include "marketdata/wire/pcap.hpp"

namespace venuesim {
namespace {

constexpr std::size_t most_sessions = 64;
/// Packets may be captured out of order, or filled in from a second feed or a re-request.
constexpr std::size_t most_packets_held = 4'096;

/// Other traffic is unlikely to be a header and exactly as many messages as it counts.
bool is_mold_with_messages(std::string_view payload) {
    const auto header = wire::read<itch::MoldHeader>(payload);
    payload.remove_prefix(std::min(sizeof header, payload.size()));
    std::uint64_t count = 0;
    while (wire::take_block(payload)) ++count;
    return payload.empty() && count > 0 && count == header.count.value();
}

class ItchCapture final : public Recording {
public:
    explicit ItchCapture(Input& input) : capture_(input) {}

    bool next(Record& record) override {
        while (blocks_.empty()) {
            if (release_packet()) continue;
            if (is_over_ && count_ == 0) throw capture_.error("the capture holds no ITCH over MoldUDP64");
            if (is_over_) return false;
            hold_packet();
        }
        ++count_;
        try {
            decode_itch(wire::take_block(blocks_).value_or(""), record);
        } catch (const InputError& fault) {
            throw capture_.error(fault.what());
        }
        return true;
    }
    [[nodiscard]] std::uint64_t position() const override { return count_; }
    [[nodiscard]] std::string warning() const override {
        return missing_ == 0
                   ? ""
                   : fmt::format("{} messages are missing from the sequence, so the books may be wrong", missing_);
    }

private:
    struct Session {
        std::uint64_t next = 0;  ///< 0 until a packet has been released.
        std::map<std::uint64_t, std::string> held;
    };

    void hold_packet() {
        const auto packet = capture_.next();
        is_over_ = !packet;
        if (!packet || !packet->is_udp || !is_mold_with_messages(packet->payload)) return;
        const auto header = wire::read<itch::MoldHeader>(packet->payload);
        std::string& blocks = sessions_[std::string(header.session.value())].held[header.sequence.amount()];
        if (packet->payload.size() - sizeof header > blocks.size()) blocks = packet->payload.substr(sizeof header);
        if (sessions_.size() > most_sessions) {
            throw capture_.error(fmt::format("there are more than {} sessions", most_sessions));
        }
    }

    bool release_packet() {
        for (auto& [name, session] : sessions_) {
            if (session.held.empty()) continue;
            std::uint64_t sequence = session.held.begin()->first;
            if (sequence > session.next && !is_over_ && session.held.size() < most_packets_held) continue;
            packet_ = std::move(session.held.extract(sequence).mapped());
            blocks_ = packet_;
            if (session.next != 0 && sequence > session.next) missing_ += sequence - session.next;
            while (sequence < session.next && wire::take_block(blocks_)) ++sequence;
            for (std::string_view rest = blocks_; wire::take_block(rest);) session.next = ++sequence;
            return true;
        }
        return false;
    }

    CaptureReader capture_;
    std::map<std::string, Session> sessions_;
    std::string packet_;
    std::string_view blocks_;
    std::uint64_t count_ = 0;
    std::uint64_t missing_ = 0;
    bool is_over_ = false;
};

}  // namespace

std::unique_ptr<Recording> open_itch_capture(Input& input) { return std::make_unique<ItchCapture>(input); }

}  // namespace venuesim

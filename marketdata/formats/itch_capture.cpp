// ITCH over MoldUDP64 or SoupBinTCP, from a packet capture.
#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "marketdata/formats/itch_file.hpp"
#include "marketdata/formats/soup_stream.hpp"
#include "marketdata/wire/itch_messages.hpp"
#include "marketdata/wire/pcap.hpp"
#include "orders/base/words.hpp"
#include "text/timestamps.hpp"

namespace venuesim {
namespace {

constexpr std::size_t most_sessions = 64;
constexpr std::size_t most_streams = 1'024;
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
    explicit ItchCapture(Input& input) : capture_(input), date_(date_in_name(input.name())) {}

    bool next(Record& record) override {
        while (blocks_.empty()) {
            if (release_packet()) continue;
            if (is_over_ && count_ == 0) throw capture_.error("the capture holds no ITCH over MoldUDP64 or SoupBinTCP");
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
    [[nodiscard]] Date date() const override { return date_; }
    [[nodiscard]] std::vector<std::string> warnings() const override {
        std::vector<std::string> warnings;
        if (missing_ > 0)
            warnings.push_back(
                fmt::format("{} messages are missing from the sequence, so the books may be wrong", missing_));
        const auto has_gap = [](const auto& entry) { return entry.second.carries_itch && entry.second.gaps > 0; };
        if (std::ranges::any_of(streams_, has_gap))
            warnings.emplace_back("some TCP segments were not captured, so the books may be wrong");
        return warnings;
    }

private:
    struct Session {
        std::uint64_t next = 0;  ///< 0 until a packet has been released.
        std::map<std::uint64_t, std::string> held;
    };

    void hold_packet() {
        const auto packet = capture_.next();
        is_over_ = !packet;
        if (!packet) {
            for (auto& [route, stream] : streams_) {
                while (stream.is_waiting()) hold_soup(stream, stream.pass_gap(), route);
            }
        } else if (!packet->is_udp) {
            if (streams_.size() == most_streams)
                std::erase_if(streams_, [](const auto& entry) { return !entry.second.carries_itch; });
            SoupStream& stream = streams_[packet->route];
            hold_soup(stream, stream.add(*packet), packet->route);
        } else if (is_mold_with_messages(packet->payload)) {
            const auto header = wire::read<itch::MoldHeader>(packet->payload);
            hold(std::string(header.session.value()), header.sequence.amount(), packet->payload.substr(sizeof header));
        }
    }

    /// A client that logs in again may be sent some messages again, under the same numbers.
    void hold_soup(const SoupStream& stream, std::string_view blocks, const std::string& route) {
        std::uint64_t first = stream.sequence;
        for (std::string_view rest = blocks; wire::take_block(rest);) --first;
        if (blocks.empty()) return;
        const std::string name = stream.session.empty() ? route : std::string(trim(stream.session));
        if (sessions_[name].next == 0 && sessions_[name].held.empty()) sessions_[name].next = first;
        hold(name, first, blocks);
    }

    void hold(const std::string& session, std::uint64_t sequence, std::string_view blocks) {
        if (std::string& held = sessions_[session].held[sequence]; blocks.size() > held.size()) held = blocks;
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
    Date date_;
    std::map<std::string, SoupStream> streams_;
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

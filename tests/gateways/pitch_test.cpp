// What of PITCH cannot be reached through a socket in a few seconds, and its words for other people's bytes.
#include <cstdlib>
#include <filesystem>

#include <doctest/doctest.h>

#include "gateways/cboe/pitch/describe.hpp"
#include "gateways/cboe/pitch/gap_server.hpp"
#include "gateways/cboe/pitch/packet.hpp"
#include "gateways/cboe/symbols.hpp"
#include "marketdata/wire/pcap.hpp"

namespace venuesim::pitch {
namespace {

const char* const captures_root = std::getenv("VENUESIM_DATA");

std::vector<std::string> words_for_capture(const std::string& name) {
    Input input(std::string(captures_root) + "/captures/pitch-options/" + name);
    std::vector<std::string> lines;
    for (CaptureReader reader(input); const auto packet = reader.next();) {
        std::string_view messages = packet->payload.substr(sizeof(UnitHeader));
        while (const auto message = take_message(messages)) lines.push_back(describe(false, *message));
        CHECK(lines.size() == wire::read<UnitHeader>(packet->payload).count.value());
    }
    return lines;
}

struct CountingLine final : net::Datagrams {
    void send(std::string_view) override { ++packets; }
    [[nodiscard]] int port() const override { return 0; }

    int packets = 0;
};

}  // namespace

TEST_CASE("real PITCH" * doctest::skip(captures_root == nullptr)) {
    CHECK(words_for_capture("Heartbeat.pcap").empty());
    CHECK(words_for_capture("AddOrderLongMessage.pcap") ==
          std::vector<std::string>{
              "Time seconds=76350",
              "AddOrderLong offset=355192000 id=245620911467925524 side=B qty=1000 symbol=A price=0.0029 flags=1"});
    CHECK(words_for_capture("DeleteOrderMessage.pcap").at(1) == "DeleteOrder offset=793166000 id=245620911467925524");
}

TEST_CASE("a gap allowance comes back each second and each minute, but not within the day") {
    Spill spill(std::filesystem::temp_directory_path().string());
    MessageLog log(spill);
    std::string blocks;
    wire::append_block(blocks, encoded(Time{}));
    log.append(blocks);
    CountingLine line;
    Publisher publisher(line, line, log);
    GapServer server(publisher);

    net::Clock::time_point now;
    const auto ask = [&] { return server.serve("A", {.unit = 1, .sequence = 1, .count = 1}, 1, now).status; };
    const auto refusal = [&] {
        char status = ask();
        while (status == 'A') status = ask();
        return status;
    };
    CHECK(refusal() == 'S');
    CHECK(line.packets == 320);
    while (refusal() == 'S') now += std::chrono::seconds(1);
    CHECK(ask() == 'M');
    CHECK(line.packets == 1'500);
    while (refusal() != 'D') now += std::chrono::minutes(1);
    CHECK(line.packets == 100'000);
    server.start_day();
    CHECK(ask() == 'A');
}

TEST_CASE("sequence numbers wrap to 1") {
    CHECK(sequence_of(highest_sequence) == highest_sequence);
    CHECK(sequence_of(highest_sequence + 1) == 1);
    CHECK_FALSE(Packet(only_unit, highest_sequence).add(encoded(Time{})).has_room_for(sizeof(Time)));
}

TEST_CASE("a symbol's code reads back") {
    for (const std::size_t number : {0U, 61U, 62U, 999'999U}) {
        const auto symbol = static_cast<SymbolId>(number);
        CHECK(cboe::parse_code(cboe::code_of(symbol)) == symbol);
    }
    CHECK_FALSE(cboe::goes_by_code("GOOGLE"));
    CHECK(cboe::goes_by_code("000001"));
}

}  // namespace venuesim::pitch

// The codecs against other people's bytes.
#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <tuple>

#include <doctest/doctest.h>

#include "gateways/fix/message.hpp"
#include "gateways/nasdaq/ouch/ouch5.hpp"
#include "gateways/nasdaq/ouch/ouch5_options.hpp"
#include "gateways/nasdaq/soup/packets.hpp"
#include "gateways/server/venue_clock.hpp"
#include "gateways/session/message_log.hpp"
#include "marketdata/formats/itch_file.hpp"
#include "marketdata/wire/itch_messages.hpp"
#include "marketdata/wire/pcap.hpp"

using namespace venuesim;

namespace {

const char* const data_folder = std::getenv("VENUESIM_DATA");

/// The messages in every capture under the folders whose names start so.
std::vector<std::string> captured(std::string_view folders) {
    std::vector<std::string> messages;
    for (const auto& file : std::filesystem::recursive_directory_iterator(std::string(data_folder) + "/captures")) {
        if (file.path().extension() != ".pcap" || !file.path().parent_path().filename().string().starts_with(folders)) {
            continue;
        }
        Input input(file.path().string());
        for (CaptureReader reader(input); const auto packet = reader.next();) {
            std::string_view blocks = packet->payload.substr(packet->is_udp ? sizeof(itch::MoldHeader) : 0);
            while (const auto message = wire::take_block(blocks)) messages.emplace_back(*message);
            CHECK(blocks.empty());
        }
    }
    return messages;
}

std::string starting(const std::vector<std::string>& messages, std::string_view start) {
    const auto found = std::ranges::find_if(messages, [&](const std::string& each) { return each.starts_with(start); });
    REQUIRE(found != messages.end());
    return *found;
}

}  // namespace

TEST_CASE("real ITCH" * doctest::skip(data_folder == nullptr)) {
    std::map<char, int> types;
    std::map<Record::Kind, int> kinds;
    for (const std::string& message : captured("itch50")) {
        Record record;
        decode_itch(message, record);
        CHECK(message.size() == itch_message_size(message[0]));
        ++types[message[0]];
        ++kinds[record.kind];
    }
    CHECK(types == std::map<char, int>{{'A', 53},
                                       {'D', 18},
                                       {'F', 17},
                                       {'U', 17},
                                       {'E', 16},
                                       {'H', 16},
                                       {'C', 15},
                                       {'P', 15},
                                       {'X', 15},
                                       {'Y', 15},
                                       {'I', 6},
                                       {'L', 6},
                                       {'J', 5},
                                       {'N', 5},
                                       {'Q', 5},
                                       {'S', 3}});
    CHECK(kinds[Record::Kind::add] == 70);
}

TEST_CASE("real OUCH 5.0 and SoupBinTCP" * doctest::skip(data_folder == nullptr)) {
    using namespace ouch5;
    const auto packets = captured("ouch50");
    CHECK(packets.size() == 6);
    CHECK(starting(packets, "H").size() + starting(packets, "R").size() == 2);

    const std::string enter = starting(packets, "UO").substr(1);
    NewOrder order{.attributes = Attributes{}};
    REQUIRE(is_well_formed(enter));
    Options options;
    REQUIRE(options.read_after(enter, sizeof(Enter)));
    CHECK_FALSE(read_order(read<Enter>(enter), options, Venue("nasdaq"), order));
    CHECK(std::tuple(order.marking, order.qty, order.price, order.tif) ==
          std::tuple(Marking::short_sale, 225, 630'200, TimeInForce::day));
    CHECK(is_well_formed(starting(packets, "UX").substr(1)));

    const std::string accepted = starting(packets, "SA").substr(1);
    CHECK(read<Accepted>(accepted).order.symbol.value() == "ADBE");
    CHECK(read<Accepted>(accepted).order.reference.value() == 257'340'661);
    REQUIRE(options.read_after(accepted, sizeof(Accepted)));
    CHECK(options.encode() == accepted.substr(sizeof(Accepted)));
    const std::string canceled = starting(packets, "SC").substr(1);
    CHECK(bytes_of(Canceled{read<Stamp>(canceled), 7'682'701, 40, 'U'}) == canceled);

    const auto logins = captured("soupbintcp");
    CHECK(starting(logins, "L").size() == sizeof(soup::LoginRequest));
    CHECK(starting(logins, "A").size() == sizeof(soup::LoginAccepted));
    CHECK(soup::unpadded(read<soup::LoginAccepted>(starting(logins, "A")).sequence.value())
              .find_first_not_of("0123456789") == std::string_view::npos);
}

TEST_CASE("FIX framing, at every place that a message can be split") {
    using State = fix::Framing::State;
    const std::string message =
        "8=FIX.4.2\x01"
        "9=0000005\x01"
        "35=0\x01"
        "10=161\x01";
    for (std::size_t size = 0; size < message.size(); ++size) {
        CHECK(fix::frame(message.substr(0, size)).state == State::partial);
    }
    CHECK(fix::frame(message + "8=FI").size == message.size());
    CHECK(fix::frame("noise" + message).size == 5);
    CHECK(fix::Message("95=3\x01"
                       "96=a\x01"
                       "b\x01"
                       "58=c\x01")[fix::text] == "c");
    CHECK(fix::format_timestamp(*fix::parse_timestamp("20240229-23:59:59.5"), 3) == "20240229-23:59:59.500");
    CHECK_FALSE(fix::parse_timestamp("20230229-00:00:00"));
}

TEST_CASE("a message log finds every message, spilled or not") {
    Spill spill(std::filesystem::temp_directory_path().string());
    MessageLog log(spill);
    std::string blocks;
    for (int number = 1; number <= 3'000; ++number) {
        wire::append_block(blocks, std::to_string(number), std::string(100, ' '));
    }
    log.append(blocks);
    int found = 0;
    for (int number = 3'000; number > 0; number -= 3) {
        MessageLog::Cursor cursor = log.seek(number);
        std::string_view rest = log.blocks_at(cursor);
        found += wire::without_padding(MessageLog::take(rest, cursor)) == std::to_string(number) ? 1 : 0;
    }
    CHECK(found == 1'000);
    CHECK(log.blocks_at(log.seek(9'999)).empty());
}

TEST_CASE("New York time changes with daylight saving") {
    using namespace std::chrono;
    CHECK(new_york_instant(sys_days(2026y / March / 8) + 6h + 59min) % day_length == time_of_day(1, 59));
    CHECK(new_york_instant(sys_days(2026y / March / 8) + 7h) % day_length == time_of_day(3, 0));
    CHECK(new_york_instant(sys_days(2026y / November / 2) + 1h) % day_length == time_of_day(20, 0));
}

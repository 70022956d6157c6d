#include "gateways/nasdaq/soup/hints.hpp"

#include <array>

#include <fmt/core.h>

#include "gateways/nasdaq/describe.hpp"
#include "gateways/nasdaq/ouch/ouch42.hpp"
#include "gateways/nasdaq/ouch/ouch5.hpp"
#include "gateways/nasdaq/rash/rash.hpp"
#include "marketdata/wire/fields.hpp"

namespace venuesim::soup {
namespace {

struct OrderProtocol {
    Wire wire;
    std::string_view name;
    std::string_view flag;
    bool (*is_well_formed)(std::string_view);
};

constexpr auto order_protocols = std::to_array<OrderProtocol>({
    {Wire::ouch5, "OUCH 5.0", "--ouch5", ouch5::is_well_formed},
    {Wire::ouch42, "OUCH 4.2", "--ouch42", ouch42::is_well_formed},
    {Wire::rash, "RASH", "--rash", rash::is_well_formed},
});

std::string_view name_of(Wire port) {
    const auto* found = std::ranges::find(order_protocols, port, &OrderProtocol::wire);
    return found != order_protocols.end() ? found->name : "ITCH";
}

std::string_view guess_from(std::string_view bytes) {
    const std::string_view start = bytes.substr(0, 3);
    if (start == "8=F") return "it looks like FIX, which has the port of --fix";
    if (start == "GET" || start == "POS" || start == "HEA") return "it looks like HTTP, which has the port of --http";
    if (start.starts_with("\x16\x03")) return "it looks like TLS, which the venue does not speak";
    if (start.size() == 3 && start[1] == 0 && start[2] == 'L') return "its length looks little-endian";
    return "each packet starts with a big-endian length of two bytes";
}

}  // namespace

std::string why_not_a_packet(Wire port, std::string_view bytes) {
    return fmt::format("a packet of {} bytes is not allowed; this port speaks {} over SoupBinTCP, and {}",
                       wire::read<wire::U16>(bytes).value(), name_of(port), guess_from(bytes));
}

std::string why_not_a_message(Wire port, std::string_view message) {
    const std::string_view known = ouch::request_name(port, message);
    std::string why = "the packet is not a message of this protocol, or has the wrong length: ";
    why += known.empty() ? fmt::format("{} has no such request", name_of(port))
                         : fmt::format("{} has no {} of {} bytes{}", name_of(port), known, message.size(),
                                       port == Wire::ouch5 ? " with those lengths in its appendage" : "");
    for (const OrderProtocol& other : order_protocols) {
        if (!other.is_well_formed(message)) continue;
        return fmt::format("{}; it looks like {}, which has the port of {}", why, other.name, other.flag);
    }
    return why;
}

}  // namespace venuesim::soup
